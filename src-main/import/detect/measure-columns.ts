import type { Layout } from "../../contract/import-settings";
import { parseNumber } from "../cells/numbers";
import { isPartOfYear, isYear } from "../cells/period-spelling";
import { listed, quoted } from "../cells/text";
import type { Casting } from "./casting";
import { distinctValues } from "./filters";
import { type Column, filledOf, isNumeric } from "./frame";
import { speaksOfRates, speaksOfWeights } from "./names";
import { isStaircase } from "./node-columns";
import { periodColumns } from "./time-columns";

const names = (columns: Column[]): string =>
  listed(
    columns.map(({ name }) => quoted(name)),
    3,
  );
const holdsFigures = (column: Column): boolean => isNumeric(column) || (column.texts === 0 && column.header !== "");

function figuresOf(columns: Column[]): number[] {
  const figures = columns
    .slice(0, 20)
    .flatMap(({ cells }) => cells.map((cell) => parseNumber(cell, ".") ?? parseNumber(cell, ",") ?? NaN));
  return figures.filter(Number.isFinite).sort((a, b) => a - b);
}

/** Indexes lie close together, where weights differ many times over. */
function lieClose(figures: number[]): boolean {
  return figures[Math.floor(figures.length * 0.9)] < 3 * figures[Math.floor(figures.length * 0.1)];
}

/** What figures by period are, where neither the user nor a column's name says. */
function measureOf(
  casting: Casting,
  columns: Column[],
  periods: string[],
  title: string,
): "value" | "weight" | "ignore" {
  const [indexes, weights] = [casting.wants("indexes"), casting.wants("weights")];
  if (indexes || (indexes === undefined && casting.has("weight"))) return "value";
  if (casting.has("weight") || weights === false) return "ignore";
  if (weights && !casting.wants("classification")) return "weight";
  const figures = figuresOf(columns);
  const yearly = periods.every(isYear) && figures[0] >= 0 && (weights || !lieClose(figures));
  if ((speaksOfWeights(title) && !/\bind(?:ex|ic)es\b/i.test(title)) || yearly) return "weight";
  return weights ? "ignore" : "value";
}

/** Offices put rates of change beside the indexes that they come from. */
function leaveOutRates(casting: Casting, columns: Column[]): Column[] {
  const rates = new Set(columns.filter(({ header, captions }) => [header, ...captions].some(speaksOfRates)));
  if (rates.size === 0 || rates.size === columns.length) return columns;
  casting.give("ignore", [...rates]);
  casting.findings.note(`Columns that hold rates of change and not indexes are left out: ${names([...rates])}.`);
  return columns.filter((column) => !rates.has(column));
}

function castPrices(casting: Casting, layout: Layout): void {
  if (layout === "wide") casting.give("price", periodColumns(casting));
  casting.giveOne("price", ({ hint }) => hint === "price");
  casting.giveOne("price", (column) => column.hint === "value");
  casting.giveOne("quantity", ({ hint }) => hint === "quantity");
  casting.giveOne("weight", ({ hint, period }) => hint === "weight" && period === null);
  casting.giveOne("product", ({ hint }) => hint === "product");
  casting.giveOne("code", ({ header }) => /^code$/i.test(header));
  // Of two columns that name things, the products are the more numerous.
  const naming = casting.free(
    (column) => column.hint !== "remark" && (column.texts > 0 || /^(?:code|key|group)$/.test(column.hint ?? "")),
  );
  if (!casting.has("product") && naming.length > (casting.has("code") ? 0 : 1)) {
    const counts = distinctValues(casting.frame, naming, casting.filtering.keepsRow, 20_000).map(
      ({ length }) => length,
    );
    const product = naming[counts.indexOf(Math.max(...counts))];
    casting.give("product", [product]);
    casting.findings.note(`The products are taken from the column ${quoted(product.name)}.`);
  }
  if (!casting.has("price"))
    casting.give("price", casting.free((column) => isNumeric(column) && !naming.includes(column)).slice(-1));
}

function holdsPrices(casting: Casting, layout: Layout): boolean {
  const has = (hint: string): boolean => casting.free().some((column) => column.hint === hint);
  const named =
    layout === "long"
      ? has("price") && !has("value")
      : layout === "wide" && has("product") && (has("code") || has("key"));
  return casting.wants("prices") ?? (casting.has("price") || named);
}

/** Gives their roles to the columns of figures that names or periods mark out. `title` is all that is said above them. */
export function castNamedMeasures(casting: Casting, layout: Layout, title: string): void {
  if (holdsPrices(casting, layout)) return castPrices(casting, layout);
  if (layout === "turned") {
    const series = casting.free(
      (column) =>
        holdsFigures(column) &&
        column.hint !== "year" &&
        (column.hint !== "remark" || column.numbers > 0) &&
        (column.hint !== "period" || column.header.length > 8),
    );
    const periods = casting.has("year") ? ["a month"] : filledOf(casting.with("period")[0] ?? casting.frame.columns[0]);
    if (measureOf(casting, series, periods, title) === "weight") casting.give("weight", series);
    else casting.give("value", leaveOutRates(casting, series));
    return;
  }
  const dated = layout === "wide" ? periodColumns(casting) : [];
  const isWeight = (column: Column): boolean =>
    column.hint === "weight" || (column.period !== null && column.captions.slice(-1).some(speaksOfWeights));
  // One column named by the user is the only one. Several are the whole list as it stood, which a new year may add to.
  if (casting.with("weight").length !== 1) {
    const named = casting.free(isWeight);
    const figures = named.filter(
      (column) => holdsFigures(column) && (column.numbers > 0 || named.every(({ numbers }) => numbers === 0)),
    );
    casting.give("weight", figures.length > 0 ? figures : named.filter(({ header }) => !header.includes(" ")));
  }
  const undecided = dated.filter((column) => !isWeight(column));
  if (undecided.length > 0) {
    const followsWeights =
      casting.with("weight").some(({ period }) => period !== null) &&
      casting.with("weight").length > 1 &&
      !casting.wants("indexes") &&
      !dated.some(isWeight);
    const role = followsWeights
      ? "weight"
      : measureOf(
          casting,
          undecided,
          undecided.map(({ period, header }) => period ?? header),
          title,
        );
    casting.give(role, role === "value" ? leaveOutRates(casting, undecided) : undecided);
  }
}

function castLongFigures(casting: Casting, title: string): void {
  if (casting.has("value")) return;
  const hasFigures = casting.free((column) => column.hint === "value" && isNumeric(column)).length > 0;
  const figures = casting.free(
    (column) =>
      (isNumeric(column) || (column.hint === "value" && (column.texts > 0 || !hasFigures))) &&
      !/^(?:remark|code|key|year|period|depth)$/.test(column.hint ?? ""),
  );
  const named = figures.filter(({ hint }) => hint === "value");
  if (named.length === 0 && casting.has("weight") && !casting.wants("indexes")) return;
  const choices = leaveOutRates(casting, named.length > 0 ? named : figures);
  if (choices.length === 0) return;
  const [period] = casting.with("period");
  const role = measureOf(casting, choices, casting.has("year") || !period ? ["a month"] : filledOf(period), title);
  if (role === "ignore") return;
  casting.give(role, [choices[0]]);
  if (choices.length > 1)
    casting.findings.ask({
      setting: "roles",
      message: `More than one column could hold the ${role === "value" ? "indexes" : "weights"}.`,
      choices: choices.slice(0, 50).map(({ name }) => ({ label: name, fix: { roles: [{ column: name, role }] } })),
    });
}

/** Gives roles to the figures that are left once the nodes' columns are known, and so may settle the layout. */
export function castOtherMeasures(casting: Casting, layout: Layout, title: string): Layout {
  if (layout === "turned" || casting.has("price")) return layout;
  const figures = casting.free(
    (column) => isNumeric(column) && !/^(?:remark|code|key|depth|year)$/.test(column.hint ?? ""),
  );
  const unnamedPeriods =
    !casting.has("value", "weight") &&
    figures.length > 1 &&
    !casting.has("level", "parent") &&
    lieClose(figuresOf(figures)) &&
    Math.abs(figuresOf(figures)[0] - 100) < 50;
  if (layout === "list" && !casting.fixed.layout && (casting.wants("indexes") ?? unnamedPeriods)) {
    const [value] = figures.filter(({ hint }) => hint === "value");
    const [other] = casting.free((column) => column.texts > 0 && column.hint !== "remark");
    // A spatial index has places where a time series has periods.
    if (figures.length === 1 && other && new Set(casting.with("code")[0]?.cells).size < other.cells.length) {
      casting.give("period", [other]);
      layout = "long";
    } else if (figures.length > (value ? 1 : 0)) layout = "wide";
  }
  // A blank column between two periods is a period too, and dropping it would chain across the gap.
  const isGap = (column: Column): boolean =>
    column.header !== "" &&
    filledOf(column).length === 0 &&
    column.at > figures[0]?.at &&
    column.at < figures[figures.length - 1].at;
  if (layout === "long") castLongFigures(casting, title);
  else if (layout === "wide" && !casting.has("value", "weight") && casting.wants("indexes") !== false)
    casting.give(
      "value",
      casting.free((column) => figures.includes(column) || isGap(column)),
    );
  else if (layout === "wide" && casting.has("value")) {
    const undated = casting.with("value").every(({ period, header }) => period === null && !isPartOfYear(header));
    if (undated) casting.give("value", figures);
    else if (figures.length > 0)
      casting.findings.note(`Columns of figures that no period heads are not read as indexes: ${names(figures)}.`);
  } else if (layout === "wide" && casting.wants("indexes")) casting.give("value", figures);
  else if (!casting.has("weight") && casting.wants("weights") !== false) castUnnamedWeights(casting, figures);
  if (isStaircase(casting.with("level")))
    casting.give(
      "weight",
      casting.free((column) => holdsSameSet(column, casting.with("weight"))),
    );
  return layout;
}

/** Beside a staircase, one set of weights steps across columns that share a header. */
function holdsSameSet(column: Column, weights: Column[]): boolean {
  return (
    isNumeric(column) &&
    weights.some(
      ({ header, at }) => at < column.at && (column.header === header || (column.header === "" && column.at - at < 8)),
    )
  );
}

function castUnnamedWeights(casting: Casting, figures: Column[]): void {
  const onlyWeights = casting.wants("weights") && !casting.wants("classification");
  const plainlyNodes = casting.fixed.holds !== undefined || casting.with("level").length === 0;
  if (!(onlyWeights || isStaircase(casting.with("level")) || (figures.length === 1 && plainlyNodes))) return;
  casting.give("weight", figures);
  if (figures.length === 1) casting.findings.note(`The weights are taken from the column ${names(figures)}.`);
}
