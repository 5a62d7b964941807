export class DisjointSets {
  private readonly leaders: Int32Array;

  constructor(size: number) {
    this.leaders = new Int32Array(size);
    for (let item = 0; item < size; item++) this.leaders[item] = item;
  }

  find(item: number): number {
    const { leaders } = this;
    let at = item;
    while (leaders[at] !== at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }

  /** Returns whether the two were apart. The first one's leader leads the union. */
  join(a: number, b: number): boolean {
    const [first, second] = [this.find(a), this.find(b)];
    this.leaders[second] = first;
    return first !== second;
  }
}
