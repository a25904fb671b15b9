import { MOST_NUMBER_BYTES, writeNumber } from "./number-bytes";

/** Large enough that handing a piece to another thread costs little beside making it. */
const PIECE_BYTES = 1 << 18;
/** A loop copies a short ASCII text faster than a call to the encoder does. */
const LONGEST_COPIED = 32;
const POINT = 0x2e;

/** Makes a large file of UTF-8 text in pieces, with no string for each figure or line. */
export class ByteWriter {
  length = 0;
  #bytes = Buffer.allocUnsafeSlow(2 * PIECE_BYTES);
  #view = new DataView(this.#bytes.buffer);
  #spare = Buffer.allocUnsafeSlow(2 * PIECE_BYTES);

  get hasPiece(): boolean {
    return this.length >= PIECE_BYTES;
  }

  byte(code: number): void {
    this.#reserve(1);
    this.#bytes[this.length++] = code;
  }

  text(text: string): void {
    this.#reserve(3 * text.length);
    const bytes = this.#bytes;
    const start = this.length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f || text.length > LONGEST_COPIED) return void (this.length += bytes.write(text, start));
      bytes[start + i] = code;
    }
    this.length += text.length;
  }

  /** `mark` is the code of the decimal mark. */
  number(value: number, mark = POINT): void {
    this.#reserve(MOST_NUMBER_BYTES);
    this.length = writeNumber(this.#view, this.length, value, mark);
  }

  /** Removes what was written from `start` on, and gives it back. */
  takeBack(start: number): string {
    const text = this.#bytes.toString("utf8", start, this.length);
    this.length = start;
    return text;
  }

  /** Two buffers take turns, so a piece stays valid while the next is made, and no longer. */
  takePiece(): Uint8Array {
    const [full, piece] = [this.#bytes, this.#bytes.subarray(0, this.length)];
    this.#use(this.#spare);
    this.#spare = full;
    this.length = 0;
    return piece;
  }

  #use(bytes: Buffer<ArrayBuffer>): void {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
  }

  #reserve(count: number): void {
    if (this.length + count <= this.#bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(2 * (this.length + count));
    larger.set(this.#bytes);
    this.#use(larger);
  }
}
