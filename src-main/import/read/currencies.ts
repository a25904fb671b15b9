import type { PriceTable } from "../../engine/data";
import { isOneCurrency } from "../../engine/prices/table";
import { clean, quoted } from "../cells/text";
import type { Findings } from "../findings";

const CODES: Record<string, string> = {
  "£": "GBP",
  "€": "EUR",
  "₹": "INR",
  Rs: "INR",
  zł: "PLN",
  Kč: "CZK",
  円: "JPY",
  US$: "USD",
  "¢": "cents",
};
const SIGN = /[A-Z]{0,2}\p{Sc}|[A-Z]{3}|kr|zł|Kč|Rs|円/u;
/** These letters are also an office's flags, for provisional and confidential. */
const SMALL_UNITS: Record<string, string> = { p: "pence", c: "cents" };
/** A price marked p that is this many times the product's unmarked one is in pence. */
const HUNDREDFOLD = 20;

interface Marked {
  unit: string;
  cell: string;
  line: number;
}

const isDigit = (character: number): boolean => character >= 48 && character <= 57;

/** Whether a number has no sign before it and no letter after it, as nearly all have not. */
export const isBare = (cell: string): boolean =>
  isDigit(cell.charCodeAt(0)) && isDigit(cell.charCodeAt(cell.length - 1));

function markOf(cell: string): { sign?: string; small?: string } {
  const text = clean(cell).normalize("NFKC");
  const sign = SIGN.exec(text.replace(/[[(][A-Za-z]+[\])]$/, ""))?.[0];
  if (sign) return { sign: CODES[sign] ?? sign };
  return { small: SMALL_UNITS[/\d ?([pc])$/i.exec(text)?.[1].toLowerCase() ?? ""] };
}

/** Notes the units that prices are marked with, and refuses a file that has two. */
export class Currencies {
  private first: Marked | undefined;
  private readonly small = new Map<number, Marked>();
  private refused = false;

  constructor(private readonly findings: Findings) {}

  /** For a cell that holds a price. */
  seePrice(cell: string, line: number, quote: number): void {
    const { sign, small } = markOf(cell);
    if (sign) this.see({ unit: sign, cell, line });
    else if (small) this.small.set(quote, { unit: small, cell, line });
  }

  /** For a cell that holds a base price, with the price beside it and the relative of the two. */
  seeBase(cell: string, priceCell: string, relative: number, line: number): void {
    const [base, price] = [cell, priceCell].map(markOf);
    if (base.sign) this.see({ unit: base.sign, cell, line });
    if (base.small !== price.small && Math.abs(Math.log(relative)) > Math.log(HUNDREDFOLD))
      this.findings.problem(
        `The price ${quoted(priceCell)} and its base price ${quoted(cell)} are in different units. Give all prices in one.`,
        { line },
      );
  }

  /** For a cell that holds a replacement's adjustment, with the price beside it. */
  seeAdjustment(cell: string, priceCell: string, line: number): void {
    const [adjustment, price] = [cell, priceCell].map(markOf);
    if (adjustment.sign) this.see({ unit: adjustment.sign, cell, line });
    if (adjustment.small ? adjustment.small !== price.small : adjustment.sign && price.small)
      this.findings.problem(
        `The price ${quoted(priceCell)} and its adjustment ${quoted(cell)} are not marked with the same unit. Give both in one.`,
        { line },
      );
  }

  /** For a cell of a column that names the currency. */
  seeName(cell: string | undefined, line: number): void {
    const name = clean(cell);
    if (name !== "") this.see({ unit: CODES[name] ?? name.toUpperCase(), cell: name, line });
  }

  /** The one unit of the table's prices, where the file shows it. */
  finish({ price, product }: PriceTable): string | undefined {
    const [some] = this.small.values();
    if (!some) return this.first?.unit;
    const plain = new Map<number, number>();
    price.forEach((value, quote) => value > 0 && !this.small.has(quote) && plain.set(product[quote], value));
    if (plain.size === 0) return some.unit;
    const [odd] =
      [...this.small].find(([quote]) => price[quote] > HUNDREDFOLD * (plain.get(product[quote]) ?? NaN)) ?? [];
    if (this.first) this.refuse(some, this.first);
    else if (odd !== undefined) {
      const { cell, unit, line } = this.small.get(odd)!;
      const message = `The price ${quoted(cell)} is in ${unit}, but the same product also costs ${plain.get(product[odd])}. Give all prices in one unit.`;
      this.findings.problem(message, { line });
    }
    return this.first?.unit;
  }

  private see(marked: Marked): void {
    if (this.first && !isOneCurrency(this.first.unit, marked.unit)) this.refuse(marked, this.first);
    else if (!this.first || this.first.unit === "$") this.first = marked;
  }

  private refuse({ cell, unit, line }: Marked, other: Marked): void {
    if (this.refused) return;
    this.refused = true;
    this.findings.problem(
      `This price is in ${unit} (${quoted(cell)}), but the one on line ${other.line} is in ${other.unit} (${quoted(other.cell)}). Give all prices in one unit.`,
      { line },
    );
  }
}
