import type { ColumnRole, Content, FixedSettings, NamedRole } from "../../../contract/import-settings";
import { quoted } from "../../cells/text";
import type { Findings } from "../../findings";
import { type Filtering, columnNamed, noSuchColumn } from "../filters";
import { type Column, filledOf, type Frame } from "../frame";
import { namesRowNumbers } from "../names";

function countsRows({ header, cells }: Column): boolean {
  const numbers = cells.map((cell) => (/^(?:0|[1-9]\d*)\.?$/.test(cell) ? Number(cell) : NaN));
  return (
    namesRowNumbers(header) &&
    numbers.length > 1 &&
    numbers[0] <= 1 &&
    numbers.every((number, row) => number === numbers[0] + row)
  );
}

/** Several columns may name a product, and a list of them is told from a name with a comma in it only by the file. */
function columnsListed(frame: Frame, { column, role }: NamedRole): NamedRole[] {
  const names = role === "product" && !columnNamed(frame, column) ? column.split(",") : [column];
  return names.map((name) => ({ column: names.length > 1 ? name.trim() : name, role }));
}

/** Columns being given their roles: first those that the user named, then the rest, one kind after another. */
export class ColumnRoles {
  /** The columns that the user placed, and those that are left out for a stated reason. */
  readonly accounted = new Set<Column>();
  private readonly roles = new Map<Column, ColumnRole>();

  constructor(
    readonly frame: Frame,
    readonly fixed: FixedSettings,
    readonly filtering: Filtering,
    readonly findings: Findings,
  ) {
    for (const { column: name, role } of (fixed.roles ?? []).flatMap((named) => columnsListed(frame, named))) {
      const column = columnNamed(frame, name);
      // Last month's file may have had a period that this one lacks.
      const mayBeGone =
        fixed.roles!.filter((other) => other.role === role).length > 1 &&
        /^(?:value|price|weight|attribute)$/.test(role);
      if (column) this.accounted.add(column);
      if (column) this.roles.set(column, role);
      else if (role === "ignore") findings.note(`There is no column ${quoted(name)} to leave out.`);
      else if (!mayBeGone) findings.problem(noSuchColumn(frame, name), { line: frame.header?.line });
    }
    const unused = this.free(
      (column) => filtering.dropped.has(column.at) || (column.header === "" && filledOf(column).length === 0),
    );
    this.leaveOut(unused);
    const [first, ...others] = this.free();
    if (others.length > 1 || (others.length === 1 && others[0].numbers === 0)) {
      const counts =
        countsRows(first) &&
        // A table to roll up keeps every column that has a name, since a flag may call for it.
        (!this.wants("table") || /^(?:|unnamed.*)$/i.test(first.header)) &&
        (first.header !== "" || others[0].header !== "") &&
        !others.some(({ hint }) => hint === "parent" && !others.some((other) => other.hint === "code"));
      const anotherNames = others.some(
        ({ hint, texts }) => texts > 0 || /^(?:code|key|level|period|year)$/.test(hint ?? ""),
      );
      if (counts && anotherNames) this.leaveOut([first], "The first column only numbers the rows, so it is left out.");
    }
  }

  /** Undefined where the user has not said what the file holds. */
  wants(content: Content): boolean | undefined {
    return this.fixed.holds?.includes(content);
  }

  free(test: (column: Column) => boolean = () => true): Column[] {
    return this.frame.columns.filter((column) => !this.roles.has(column) && test(column));
  }

  /** In the order in which they were given the role. */
  with(role: ColumnRole): Column[] {
    return [...this.roles].flatMap(([column, own]) => (own === role ? column : []));
  }

  has(...roles: ColumnRole[]): boolean {
    return [...this.roles.values()].some((role) => roles.includes(role));
  }

  give(role: ColumnRole, columns: (Column | undefined)[]): void {
    for (const column of columns) if (column && !this.roles.has(column)) this.roles.set(column, role);
  }

  /** With no note, the reason is one that the user gave or that loses no figure. */
  leaveOut(columns: Column[], note?: string): void {
    this.give("ignore", columns);
    for (const column of columns) this.accounted.add(column);
    if (note && columns.length > 0) this.findings.note(note);
  }

  /** Gives a role that one column has, unless one has it already. */
  giveOne(role: ColumnRole, test: (column: Column) => boolean): void {
    if (!this.has(role)) this.give(role, this.free(test).slice(0, 1));
  }

  roleOf(column: Column): ColumnRole {
    return this.roles.get(column) ?? "ignore";
  }
}
