import { compare, fromPrinted, isExact, lcm, type Ratio, type Real, toNumber } from "./real";

/**
 * Millions of reals at eight bytes each. A decimal of up to 15 digits is recovered from its double,
 * so only entries such as 1/3 need a place of their own.
 */
export interface RealArray {
  readonly values: Float64Array;
  /** Whether every finite entry is known exactly. */
  readonly exact: boolean;
  /** The entries that differ from the decimal that their double prints as. */
  readonly fractions: ReadonlyMap<number, Ratio>;
  /** A whole number that makes every finite entry whole, if the array is exact and a small one exists. */
  readonly denominator?: number;
}

export function realAt(array: RealArray, index: number): Real {
  const value = array.values[index];
  return array.exact ? (array.fractions.get(index) ?? fromPrinted(value)) : value;
}

/** Whether two entries differ and yet have the same double. */
export function hasLookalikes({ values, fractions }: RealArray): boolean {
  const byValue = new Map(Array.from(fractions, ([index, entry]) => [values[index], entry]));
  const isLookalike = (value: number, index: number) => {
    const [known, own] = [byValue.get(value), fractions.get(index)];
    return known !== undefined && (own === undefined || compare(own, known) !== 0);
  };
  return fractions.size > 0 && values.some(isLookalike);
}

/** Zeros that a worker reads in place, where the platform can share memory. */
export function sharedDoubles(length: number): Float64Array {
  const Memory = length > 4096 && typeof SharedArrayBuffer === "function" ? SharedArrayBuffer : ArrayBuffer;
  return new Float64Array(new Memory(8 * length));
}

const LARGEST_DENOMINATOR = 10n ** 22n;
/** More entries than this that are no short decimals would outgrow the array: it is then held as rounded. */
const MOST_FRACTIONS = 1 << 20;

/** Fills a `RealArray` in any order. Entries that are never set are 0. */
export class RealArrayBuilder {
  readonly values: Float64Array;
  private readonly fractions = new Map<number, Ratio>();
  private exact = true;
  private denominator = 1n;
  private decimals = 0;

  constructor(length: number) {
    this.values = sharedDoubles(length);
  }

  set(index: number, entry: Real): void {
    const value = toNumber(entry);
    this.values[index] = value;
    this.fractions.delete(index);
    if (!isExact(entry)) {
      if (Number.isFinite(entry)) this.exact = false;
      return;
    }
    if (!this.exact || (entry.d === 1n && Number.isSafeInteger(value))) return;
    if (this.denominator <= LARGEST_DENOMINATOR) this.denominator = lcm(this.denominator, entry.d);
    if (compare(entry, fromPrinted(value)) !== 0) this.fractions.set(index, entry);
    if (this.fractions.size > MOST_FRACTIONS) this.exact = false;
  }

  /** The fast path for a decimal of at most 15 significant digits, `decimals` of them after the point. */
  setDecimal(index: number, value: number, decimals: number): void {
    this.values[index] = value;
    if (decimals > this.decimals) this.decimals = decimals;
  }

  build(): RealArray {
    const { values, exact, fractions } = this;
    if (!exact) return { values, exact, fractions: new Map() };
    const common = lcm(this.denominator, 10n ** BigInt(this.decimals));
    const fitsDouble = common <= LARGEST_DENOMINATOR && BigInt(Number(common)) === common;
    return { values, exact, fractions, denominator: fitsDouble ? Number(common) : undefined };
  }
}

export function realArrayOf(entries: readonly Real[]): RealArray {
  const builder = new RealArrayBuilder(entries.length);
  for (const [index, entry] of entries.entries()) builder.set(index, entry);
  return builder.build();
}
