import { type Coalition, coalitionKey, toMask } from "../games/coalition";

const WIDEST_MASK = 30;

/** Where each coalition is listed. Bit masks are much cheaper keys, while they last. */
export class ListingIndex<Place> {
  private readonly places = new Map<number | string, Place>();
  private readonly keyOf: (coalition: Coalition) => number | string;

  constructor(size: number) {
    this.keyOf = size <= WIDEST_MASK ? toMask : coalitionKey;
  }

  get(coalition: Coalition): Place | undefined {
    return this.places.get(this.keyOf(coalition));
  }

  /** Gives the earlier place instead, if there is one. */
  claim(coalition: Coalition, place: Place): Place | undefined {
    const key = this.keyOf(coalition);
    const earlier = this.places.get(key);
    if (earlier === undefined) this.places.set(key, place);
    return earlier;
  }
}
