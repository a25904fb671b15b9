import { LIMITS } from "../../contract/limits";

const FIRST_BLOCK = 1 << 10;
const LARGEST_BLOCK = 1 << 18;

/** A typed array of a length not yet known. It grows by blocks, so nothing is copied until the end. */
export class Growing<Numbers extends Int32Array | Float64Array> {
  length = 0;
  private full: Numbers[] = [];
  private block: Numbers;
  private used = 0;

  /** Room that is never written costs no memory, so `expected` may be generous. */
  constructor(
    private readonly Kind: new (length: number) => Numbers,
    expected = 0,
  ) {
    this.block = new Kind(Math.max(FIRST_BLOCK, Math.min(expected, LIMITS.values.most)));
  }

  push(value: number): void {
    if (this.used === this.block.length) {
      this.full.push(this.block);
      this.block = new this.Kind(Math.min(LARGEST_BLOCK, this.used * 4));
      this.used = 0;
    }
    this.block[this.used++] = value;
    this.length++;
  }

  /** Gives up its blocks, so it can be called once. */
  finish(): Numbers {
    if (this.full.length === 0 && this.used > Math.max(LARGEST_BLOCK, this.block.length / 2))
      return this.block.subarray(0, this.used) as Numbers;
    const all = new this.Kind(this.length);
    let at = 0;
    for (const block of this.full) {
      all.set(block, at);
      at += block.length;
    }
    all.set(this.block.subarray(0, this.used), at);
    this.full = [];
    return all;
  }
}
