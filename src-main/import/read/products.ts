import type { PriceTable } from "../../engine/data";
import { NAME_JOINT, spellingOf } from "../../engine/prices/table";
import { clean } from "../cells/text";

interface Leaf {
  code: number;
  byName: Map<string, number>;
  bySpelling: Map<string, number>;
}

/** Numbers the products. One is known by its name within its code, since leaves may number their products alike. */
export class Products {
  readonly codes: string[] = [];
  readonly names: string[] = [];
  readonly codeOf: number[] = [];
  /** The names that differ from an earlier one only in letter case or spacing, with that one. */
  readonly respelled: [name: string, first: string][] = [];
  private readonly byCode = new Map<string, Leaf>();
  /** Files list products in the same order in each period, so the one that followed last time is tried first. */
  private readonly followers: number[] = [];
  private last = -1;

  /** `columns` are the places of those that name a product. With `mayLackName`, a blank is a name too. */
  constructor(
    private readonly codeAt: number,
    private readonly columns: readonly number[],
    private readonly mayLackName: boolean,
  ) {}

  /** A row's product as it is named, or with `first` in place of the first column. */
  nameIn(cells: string[], first?: string): string {
    const parts = this.columns.map((at) => clean(cells[at]));
    if (first !== undefined) parts[0] = first;
    return parts.some((part) => part !== "") ? parts.join(NAME_JOINT) : "";
  }

  /** -1 where the code or the name is blank. */
  of(cells: string[]): number {
    const codeCell = cells[this.codeAt] ?? "";
    const nameCell = this.columns.length === 1 ? (cells[this.columns[0]] ?? "") : this.nameIn(cells);
    const expected = this.last < 0 ? -1 : this.followers[this.last];
    if (expected >= 0 && this.names[expected] === nameCell && this.codes[this.codeOf[expected]] === codeCell)
      return (this.last = expected);
    const [code, name] = [clean(codeCell), clean(nameCell)];
    if (code === "" || (name === "" && !this.mayLackName)) return -1;
    if (!this.byCode.has(code))
      this.byCode.set(code, { code: this.codes.push(code) - 1, byName: new Map(), bySpelling: new Map() });
    const leaf = this.byCode.get(code)!;
    const product = leaf.byName.get(name) ?? this.add(leaf, name);
    if (this.last >= 0) this.followers[this.last] = product;
    return (this.last = product);
  }

  private add(leaf: Leaf, name: string): number {
    const spelling = spellingOf(name);
    let product = leaf.bySpelling.get(spelling);
    if (product === undefined) {
      product = this.names.push(name) - 1;
      leaf.bySpelling.set(spelling, product);
      this.codeOf.push(leaf.code);
      this.followers.push(-1);
    } else this.respelled.push([name, this.names[product]]);
    leaf.byName.set(name, product);
    return product;
  }
}

/** Gives each quote a product of its own, by counting those that share a name in a period. */
export function numbered(table: PriceTable): PriceTable {
  const counts = new Map<number, number>();
  const places: number[][] = table.products.map(() => []);
  const products: string[] = [];
  const product = table.product.map((own, quote) => {
    const cell = own * table.periods.length + table.period[quote];
    const count = (counts.get(cell) ?? 0) + 1;
    counts.set(cell, count);
    const name = table.products[own] === "" ? `Quote ${count}` : `${table.products[own]}, quote ${count}`;
    return (places[own][count] ??= products.push(name) - 1);
  });
  const { ties: _, ...untied } = table;
  return { ...untied, products, product, numbered: true };
}
