/** Dinic's maximum flow on real capacities, for many cuts in one directed graph. */
export class FlowNetwork {
  private readonly first: Int32Array;
  private readonly next: number[] = [];
  private readonly head: number[] = [];
  private readonly capacity: number[] = [];
  private residual: number[] = [];
  private readonly level: Int32Array;

  /** A residual capacity of `negligible` or less counts as none. */
  constructor(
    nodeCount: number,
    private readonly negligible: number,
  ) {
    this.first = new Int32Array(nodeCount).fill(-1);
    this.level = new Int32Array(nodeCount);
  }

  /** Returns the arc's number, for `setCapacity`. */
  addArc(from: number, to: number, capacity: number, reverseCapacity = 0): number {
    const arc = this.head.length;
    this.head.push(to, from);
    this.capacity.push(capacity, reverseCapacity);
    this.next.push(this.first[from], this.first[to]);
    this.first[from] = arc;
    this.first[to] = arc + 1;
    return arc;
  }

  setCapacity(arc: number, capacity: number): void {
    this.capacity[arc] = capacity;
  }

  /** Starts from no flow, and ends early once `enough` flows. */
  maxFlow(source: number, sink: number, enough = Infinity): number {
    this.residual = this.capacity.slice();
    let flow = 0;
    while (flow < enough && this.findLevels(source, sink)) flow += this.saturate(source, sink);
    return flow;
  }

  /** After a maximum flow: flags for the nodes that can still reach `sink`, a minimum cut's smallest sink side. */
  sinkSide(sink: number): Uint8Array {
    return this.explore(sink, 1);
  }

  /** After a maximum flow: flags for the nodes that `source` still reaches. */
  sourceSide(source: number): Uint8Array {
    return this.explore(source, 0);
  }

  /** Breadth first over residual arcs, against their direction if `flip` is 1. Leaves distances in `level`. */
  private explore(start: number, flip: 0 | 1): Uint8Array {
    const reached = new Uint8Array(this.first.length);
    const queue = [start];
    reached[start] = 1;
    this.level.fill(-1)[start] = 0;
    for (const node of queue) {
      for (let arc = this.first[node]; arc >= 0; arc = this.next[arc]) {
        const other = this.head[arc];
        if (reached[other] || this.residual[arc ^ flip] <= this.negligible) continue;
        reached[other] = 1;
        this.level[other] = this.level[node] + 1;
        queue.push(other);
      }
    }
    return reached;
  }

  private findLevels(source: number, sink: number): boolean {
    return this.sinkSide(sink)[source] === 1;
  }

  /** A blocking flow along shortest paths, without recursion. */
  private saturate(source: number, sink: number): number {
    const { head, next, residual, level, negligible } = this;
    const current = this.first.slice();
    const path: number[] = [];
    let [node, flow] = [source, 0];
    for (;;) {
      if (node === sink) {
        const amount = path.reduce((least, arc) => Math.min(least, residual[arc]), Infinity);
        if (amount === Infinity) return amount;
        for (const arc of path) {
          residual[arc] -= amount;
          residual[arc ^ 1] += amount;
        }
        flow += amount;
        path.length = 0;
        node = source;
      }
      let arc = current[node];
      while (arc >= 0 && (residual[arc] <= negligible || level[head[arc]] !== level[node] - 1))
        arc = next[arc];
      current[node] = arc;
      if (arc >= 0) {
        path.push(arc);
        node = head[arc];
        continue;
      }
      const back = path.pop();
      if (back === undefined) return flow;
      level[node] = -1;
      node = head[back ^ 1];
    }
  }
}
