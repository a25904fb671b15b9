import type { ColumnRole, Content, FixedSettings, Layout } from "../../contract/import-settings";
import type { DecimalMark } from "../../contract/number-format";
import { filledCells, listed } from "../cells/text";
import { Findings } from "../findings";
import { type Head, headOf, type Rows } from "../rows";
import { Casting } from "./casting";
import { castDates } from "./date-columns";
import { detectDecimalMark } from "./decimal-mark";
import { type Filtering, filteringOf } from "./filters";
import { type Column, filledOf, type Frame, frameOf, isNumeric } from "./frame";
import { castNamedMeasures, castOtherMeasures } from "./measure-columns";
import { castNodes } from "./node-columns";
import { type SeriesRows, seriesRowsOf } from "./series-rows";
import { detectLayout } from "./time-columns";

/** How to read a table: what the user fixed, and what its first rows show about the rest. */
export interface Plan {
  frame: Frame;
  fixed: FixedSettings;
  findings: Findings;
  filtering: Filtering;
  layout: Layout;
  holds: Content[];
  decimalMark: DecimalMark;
  /** By column. */
  roles: ColumnRole[];
  /** The columns that have a role. Levels come top first, and others from left to right. */
  columns: (role: ColumnRole) => Column[];
  seriesRows: SeriesRows | null;
}

/** One sheet or text, with the name that it goes by. */
export interface Table {
  file: string;
  name: string;
  separator: string;
  rows: Rows;
}

function castingOf(table: Table, frame: Frame, fixed: FixedSettings): Casting {
  const findings = new Findings(table.file);
  const casting = new Casting(frame, fixed, filteringOf(frame, fixed.filters ?? [], findings), findings);
  if (!casting.wants("table")) castDates(casting);
  return casting;
}

/** A turned table is framed again around the row of its codes, which need not be the row that looks most like a header. */
function laidOut(table: Table, head: Head, fixed: FixedSettings): { casting: Casting; layout: Layout } {
  const frame = frameOf(table.rows, head, fixed);
  if (fixed.holds?.includes("table")) return { casting: castingOf(table, frame, fixed), layout: "list" };
  if (frame.startsWithPeriods || fixed.layout === "turned") {
    const whole = frameOf(table.rows, head, fixed, true);
    const headerRow = fixed.headerRow ?? seriesRowsOf(whole).codes?.line ?? 0;
    const casting = castingOf(
      table,
      headerRow === whole.header?.line ? whole : frameOf(table.rows, head, { ...fixed, headerRow }, true),
      fixed,
    );
    if (detectLayout(casting) === "turned") return { casting, layout: "turned" };
  }
  const casting = castingOf(table, frame, fixed);
  return { casting, layout: detectLayout(casting) };
}

function contentsOf(casting: Casting, layout: Layout, seriesRows: SeriesRows | null): Content[] {
  if (casting.has("price")) return ["prices"];
  const weights = casting.has("weight") || seriesRows?.weights !== undefined;
  const indexes = casting.has("value");
  const linked =
    casting.has("parent", "level", "depth") ||
    seriesRows?.parents !== undefined ||
    (casting.fixed.shape ?? "flat") !== "flat";
  const coded = casting.has("parent") || casting.with("code").some(({ hint }) => hint === "code" || hint === "key");
  if (!weights && !indexes && !coded && casting.free(isNumeric).length > 0) return ["table"];
  const classification = linked || (!indexes && layout !== "long" && layout !== "turned");
  return (["classification", "weights", "indexes"] as const).filter((_, at) => [classification, weights, indexes][at]);
}

export function planOf(table: Table, fixed: FixedSettings, head: Head = headOf(table.rows)): Plan {
  let { casting, layout } = laidOut(table, head, fixed);
  const { frame, findings, filtering } = casting;
  const seriesRows = layout === "turned" ? seriesRowsOf(frame) : null;
  if (!casting.wants("table") && frame.columns.length > 0) {
    const titles = frame.preamble
      .filter(({ cells }) => filledCells(cells).length === 1)
      .map(({ cells }) => cells.join(" "));
    const title = [table.name, ...titles].join(" ");
    castNamedMeasures(casting, layout, title);
    if (layout !== "turned") castNodes(casting, layout);
    layout = castOtherMeasures(casting, layout, title);
  }
  const holds = fixed.holds ?? contentsOf(casting, layout, seriesRows);
  if (!fixed.holds && holds[0] === "table") return planOf(table, { ...fixed, holds }, head);

  const kept = holds.includes("table") || (holds.includes("classification") && layout !== "turned");
  casting.give(
    "attribute",
    casting.free(
      (column) => kept && (holds.includes("table") || (column.header !== "" && filledOf(column).length > 0)),
    ),
  );
  const unheaded = casting.free((column) => column.header === "" && column.numbers > 0);
  if (unheaded.length > 0)
    findings.note(`Figures with no header are left out: ${listed(unheaded.map(({ name }) => name))}.`);
  const roles = frame.columns.map((column) => {
    const role = casting.roleOf(column);
    return holds.includes("table") && role !== "ignore" ? "attribute" : role;
  });
  const columns = (role: ColumnRole): Column[] =>
    (role === "level" ? casting.with(role) : frame.columns).filter(({ at }) => roles[at] === role);

  const measures = frame.columns.filter(({ at }) => /^(?:weight|value|price|quantity)$/.test(roles[at]));
  const figures = measures.length > 0 ? measures : columns("attribute").filter(isNumeric);
  const decimalMark =
    fixed.decimalMark ??
    (figures.length === 0
      ? "."
      : detectDecimalMark(frame, figures, { separator: table.separator, indexes: casting.has("value") }, findings));
  return { frame, fixed, findings, filtering, layout, holds, decimalMark, roles, columns, seriesRows };
}
