/** How fast a step lowers the dual of a node at an even depth, at an odd depth, and outside the forest. */
const [OUTER, INNER, UNREACHED] = [1, -1, 0];

type Link = readonly [number, number];

/** A node, or an odd cycle of blossoms that acts as one. */
interface Blossom {
  readonly nodes: readonly number[];
  /** The cycle, starting at the child that holds the base. */
  children: Blossom[];
  /** The edge from each child to the next. Those at odd places are matched. */
  links: Link[];
  /** The only node that is not matched inside. */
  base: number;
  parent?: Blossom;
  dual: number;
  label: number;
  /** The edge towards the root of its tree: the node inside, then the node outside. */
  up?: Link;
}

/** Calls `visit` for each neighbour across an edge without slack, until it returns true. */
type TightEdges = (node: number, visit: (other: number) => boolean) => boolean;

/** A matching with its blossoms, and the alternating trees that grow from its unmatched nodes. */
export class Forest {
  readonly partner: Int32Array;
  private readonly leaves: Blossom[];
  /** The outermost blossom around each node. */
  private readonly top: Blossom[];

  constructor(nodeCount: number) {
    this.partner = new Int32Array(nodeCount).fill(-1);
    this.leaves = Array.from({ length: nodeCount }, (_, node) => blossomOf([node], [], [], node));
    this.top = [...this.leaves];
  }

  labelOf(node: number): number {
    return this.top[node].label;
  }

  /** How fast a step takes slack from an edge. */
  closingRate(u: number, v: number): number {
    return this.top[u] === this.top[v] ? 0 : this.top[u].label + this.top[v].label;
  }

  /** The step at which the dual of some inner blossom reaches 0. */
  longestStep(): number {
    let step = Infinity;
    for (const { label, children, dual } of this.top) {
      if (label === INNER && children.length > 0) step = Math.min(step, dual / 2);
    }
    return step;
  }

  /** Moves the blossoms' duals, and opens the inner blossoms that have none left. */
  takeStep(step: number): void {
    const cycles = this.top.filter((blossom, node) => blossom.base === node && blossom.children.length > 0);
    for (const blossom of cycles) {
      blossom.dual += 2 * blossom.label * step;
      if (blossom.label !== INNER || blossom.dual > 0) continue;
      for (const child of blossom.children) {
        child.parent = undefined;
        for (const node of child.nodes) this.top[node] = child;
      }
    }
  }

  /** Grows the trees afresh, and matches one more pair if two of them meet. */
  augment(forEachTight: TightEdges): boolean {
    const queue: number[] = [];
    for (let node = 0; node < this.top.length; node++) {
      const blossom = this.top[node];
      blossom.up = undefined;
      blossom.label = this.partner[blossom.base] < 0 ? OUTER : UNREACHED;
      if (blossom.label === OUTER) queue.push(node);
    }
    for (const node of queue) {
      if (forEachTight(node, (other) => this.follow(node, other, queue))) return true;
    }
    return false;
  }

  private follow(node: number, other: number, queue: number[]): boolean {
    const reached = this.top[other];
    if (reached === this.top[node] || reached.label === INNER) return false;
    if (reached.label === UNREACHED) {
      const beyond = this.top[this.partner[reached.base]];
      [reached.label, reached.up] = [INNER, [other, node]];
      [beyond.label, beyond.up] = [OUTER, [beyond.base, reached.base]];
      for (const member of beyond.nodes) queue.push(member);
      return false;
    }
    const [here, there] = [this.pathToRoot(node), this.pathToRoot(other)];
    if (here.at(-1) === there.at(-1)) {
      this.shrink(here, there, [node, other], queue);
      return false;
    }
    this.flip(here, [node, other]);
    this.flip(there, [other, node]);
    return true;
  }

  private pathToRoot(node: number): Blossom[] {
    const path = [this.top[node]];
    for (let up = path[0].up; up; up = this.top[up[1]].up) path.push(this.top[up[1]]);
    return path;
  }

  /** Two paths in one tree and the edge between their ends close an odd cycle. */
  private shrink(here: Blossom[], there: Blossom[], closing: Link, queue: number[]): void {
    let apex = here[here.length - 1];
    while (here.length > 0 && here.at(-1) === there.at(-1)) {
      apex = here[here.length - 1];
      here.pop();
      there.pop();
    }
    const children = [apex, ...here.reverse(), ...there];
    const upward = (path: Blossom[]) => path.flatMap(({ up }) => (up ? [up] : []));
    const links = [
      ...upward(here).map(([inside, outside]): Link => [outside, inside]),
      closing,
      ...upward(there),
    ];
    const nodes = children.flatMap((child) => child.nodes);
    const blossom = blossomOf(nodes, children, links, apex.base);
    [blossom.label, blossom.up] = [OUTER, apex.up];
    for (const child of children) child.parent = blossom;
    for (const node of nodes) {
      if (this.top[node].label === INNER) queue.push(node);
      this.top[node] = blossom;
    }
  }

  /** Swaps matched and unmatched edges from the end of a path, which gets a new partner, to its root. */
  private flip(path: Blossom[], [end, partner]: Link): void {
    this.match(path[0], end, partner);
    for (let place = 1; place < path.length; place += 2) {
      const { up } = path[place];
      if (!up) continue;
      this.match(path[place], up[0], up[1]);
      this.match(path[place + 1], up[1], up[0]);
    }
  }

  private match(blossom: Blossom, node: number, partner: number): void {
    this.rebase(blossom, node);
    this.partner[node] = partner;
  }

  /** Matches every node of the blossom inside it, but for the new base. */
  private rebase(blossom: Blossom, base: number): void {
    if (blossom.base === base) return;
    let holder = this.leaves[base];
    while (holder.parent && holder.parent !== blossom) holder = holder.parent;
    const start = blossom.children.indexOf(holder);
    const rotated = <Item>(cycle: Item[]) => [...cycle.slice(start), ...cycle.slice(0, start)];
    [blossom.children, blossom.links, blossom.base] = [
      rotated(blossom.children),
      rotated(blossom.links),
      base,
    ];
    this.rebase(holder, base);
    for (let place = 1; place < blossom.children.length; place += 2) {
      const [u, v] = blossom.links[place];
      this.match(blossom.children[place], u, v);
      this.match(blossom.children[place + 1], v, u);
    }
  }
}

function blossomOf(nodes: number[], children: Blossom[], links: Link[], base: number): Blossom {
  return { nodes, children, links, base, parent: undefined, dual: 0, label: UNREACHED, up: undefined };
}
