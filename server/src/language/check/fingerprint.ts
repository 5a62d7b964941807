/** Imports keep their arrays from one analysis to the next, so that each is hashed once. */
const known = new WeakMap<object, string>();
const WORTH_KEEPING = 64;

/** 64 bits that follow the content of plain data: objects, arrays, typed arrays, maps and primitives. */
export function fingerprintOf(data: unknown): string {
  const hash = new Hash();
  hash.add(data);
  return hash.toString();
}

class Hash {
  private low = 0x243f6a88;
  private high = 0x13198a2e;

  add(data: unknown): void {
    if (typeof data === "number" && data === (data | 0)) this.word(data);
    else if (typeof data !== "object" || data === null) this.text(`${typeof data} ${data}`);
    else if (data instanceof Float64Array || data instanceof Int32Array || Array.isArray(data))
      this.list(data);
    else this.list(data instanceof Map ? [...data] : Object.entries(data));
  }

  toString(): string {
    return [this.high, this.low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
  }

  private list(items: Float64Array | Int32Array | unknown[]): void {
    this.word(items.length);
    if (items.length < WORTH_KEEPING) {
      this.items(items);
      return;
    }
    let digest = known.get(items);
    if (digest === undefined) {
      const hash = new Hash();
      hash.items(items);
      digest = hash.toString();
      known.set(items, digest);
    }
    this.text(digest);
  }

  private items(items: Float64Array | Int32Array | unknown[]): void {
    if (Array.isArray(items)) {
      for (const item of items) this.add(item);
      return;
    }
    const words = new Int32Array(items.buffer, items.byteOffset, items.byteLength / 4);
    for (let index = 0; index < words.length; index++) this.word(words[index]);
  }

  private text(text: string): void {
    this.word(text.length);
    for (let index = 0; index < text.length; index++) this.word(text.charCodeAt(index));
  }

  /** The shifts carry high bits down: doubles often differ in those alone. */
  private word(word: number): void {
    const low = Math.imul(this.low ^ word, 0x85ebca6b);
    this.low = low ^ (low >>> 15);
    const high = Math.imul(this.high + this.low + 1, 0xc2b2ae35);
    this.high = high ^ (high >>> 13) ^ word;
  }
}
