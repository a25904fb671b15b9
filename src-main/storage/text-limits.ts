import { formatCount } from "../contract/listed";
import { Refusal } from "../contract/problem";

// A small file can unpack to JSON that takes many times its own size once parsed. These keep it within the memory.
const MOST_BYTES = 500_000_000;
const MOST_VALUES = 120_000_000;
const MOST_RECORDS = 10_000_000;

const [COMMA, BRACE, BRACKET] = Buffer.from(",{[");

const past = (most: number, of: string): Refusal =>
  new Refusal(`The limit is ${formatCount(most)} ${of} in a project, and this has more.`);

export const tooMuchText = (): Refusal => past(MOST_BYTES, "bytes of text");

export function checkTextSize(size: number): void {
  if (size > MOST_BYTES) throw tooMuchText();
}

/** Gives the JSON back if it is safe to parse. Signs inside labels are counted too, which errs on the safe side. */
export function checkText(json: Buffer): Buffer {
  checkTextSize(json.length);
  let values = 0;
  let records = 0;
  for (let i = 0; i < json.length; i++) {
    if (json[i] === COMMA) values++;
    else if (json[i] === BRACE || json[i] === BRACKET) records++;
  }
  if (values > MOST_VALUES) throw past(MOST_VALUES, "values of text");
  if (records > MOST_RECORDS) throw past(MOST_RECORDS, "records");
  return json;
}
