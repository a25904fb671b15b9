import type { CellLook } from "../../contract/cells";
import { formatNumber, type NumberFormat, SHARE_FORMAT } from "../../contract/number-format";
import type { ReviewColumn } from "../../contract/review-terms";
import { isLeaf } from "../../engine/hierarchy";
import { sameWeight } from "../../engine/weights/retarget";
import type { WeightComparison } from "../../project/review/comparison";
import type { Counterpart } from "../../project/review/counterpart";
import { nameOf } from "../../project/tree";
import type { LiveRule, SheetColumn } from "../sheet";
import { decimalsOf } from "../../project/weight-sets";
import { type Columns, statusColumns } from "./status-columns";

/** In pixels, in the widest of the system fonts. Groups' figures are bold. */
const WIDTHS = { padding: 23, digit: 9.1, point: 5, sign: 12, letter: 8 };
/** A longer header, which is a set's name, is cut short rather than widen its column. */
const MOST_HEADER_LETTERS = 14;

export const LIVE_RULES: Partial<Record<ReviewColumn, LiveRule>> = {
  old: { rule: "sum" },
  weight: { rule: "sum" },
  share: { rule: "share", of: "weight", within: "total" },
  shareOfParent: { rule: "share", of: "weight", within: "parent" },
};

/** Wide enough for its header and for a figure of this size, and no wider, since the view has many columns. */
function numberColumn(header: string, format: NumberFormat, largest: number): Omit<SheetColumn, "key" | "value"> {
  const text = formatNumber(largest, format);
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const figure = WIDTHS.digit * count(/\d/g) + WIDTHS.point * count(/[.,]/g) + WIDTHS.sign * count(/[+%]/g);
  const width = WIDTHS.padding + Math.max(figure, WIDTHS.letter * Math.min(header.length, MOST_HEADER_LETTERS));
  return { header, kind: "number", format, width: Math.ceil(width) };
}

export function weightFormat({ set, now, counterpart, old }: WeightComparison): NumberFormat {
  const others = counterpart && old ? decimalsOf(counterpart.weights, now.total || old.total) : 0;
  return { decimals: Math.max(decimalsOf(set.weights, now.total), others) };
}

export function effectFormat({ effectDecimals }: WeightComparison): NumberFormat {
  return { decimals: effectDecimals, plus: true };
}

function weightColumns(comparison: WeightComparison): Columns {
  const { tree, set, now, review } = comparison;
  const format = weightFormat(comparison);
  const weight = numberColumn("Weight", format, now.total);
  const editable = (at: number): boolean => !comparison.isRetired(at);
  const look: SheetColumn["look"] = (at, mark) => {
    if (comparison.isRetired(at))
      return { text: "Retired", tone: "muted", tip: `It is not in the classification of ${set.name}` };
    const leaf = isLeaf(tree, at);
    const locked = leaf ? review.locks[tree.ids[at]] : review.locks.length > 0 && !comparison.progress().unlocked[at];
    if (locked) return { marks: ["locked"], tip: "Locked: no edit or bulk action moves it" };
    const [verb, original] = set.derivation ? ["Derived", set.derivation.weights] : ["Imported", set.imported];
    const given = original?.[tree.ids[at]] ?? NaN;
    if (!leaf || !original || sameWeight(given, now.weights[at])) return undefined;
    return { marks: ["edited"], tip: `${verb} as ${formatNumber(given, format, mark) || "a blank"}` };
  };
  return {
    weight: {
      ...weight,
      width: weight.width + 8,
      tip: `In ${set.name}. Type a weight, a share such as 2%, or an adjustment: +5%, -5%, +3, -=3, *1.1 or /2.`,
      value: (at) => now.weights[at],
      look,
      editable,
    },
    share: {
      ...numberColumn("Share", SHARE_FORMAT, 1),
      tip: "Of the grand total",
      value: (at) => comparison.share(at),
      editable,
    },
    shareOfParent: {
      ...numberColumn("Of parent", SHARE_FORMAT, 1),
      tip: "Share of the parent's weight",
      value: (at) => comparison.shareOfParent(at),
      editable,
    },
  };
}

const faintIfZero = (value: number): CellLook | undefined => (value === 0 ? { tone: "muted" } : undefined);

/** The name of the old weights, followed by whatever is done to them before they are compared. */
export function withBasis({ basis }: WeightComparison, name: string): string {
  if (basis === "unscaled") return name;
  return `${name}, ${basis === "updated" ? "price-updated and " : ""}scaled to the present total`;
}

export function basisInWords(comparison: WeightComparison): string {
  const { counterpart } = comparison;
  const name = counterpart?.against === "imported" ? "the weights as imported" : `the weights of ${counterpart?.name}`;
  return withBasis(comparison, name);
}

const oldHeader = ({ against, name }: Counterpart): string => (against === "imported" ? "Imported" : name);

/** The old weights that changes are measured from. Null where those are the old weights as they stand. */
export function baselineColumn(comparison: WeightComparison): SheetColumn | null {
  const { basis, counterpart, old, now } = comparison;
  if (!counterpart || !old || basis === "unscaled") return null;
  const format = weightFormat(comparison);
  return {
    ...numberColumn(`${oldHeader(counterpart)}, ${basis}`, format, now.total),
    key: "baseline",
    live: LIVE_RULES.old,
    tip: `What changes are measured from: ${basisInWords(comparison)}`,
    value: (at) => comparison.measuredFrom(at),
    look: (at, mark) =>
      Number.isNaN(old.weights[at])
        ? undefined
        : { tip: `As it stands: ${formatNumber(old.weights[at], format, mark)}` },
  };
}

function changeColumns(comparison: WeightComparison): Columns {
  const { counterpart, old, now } = comparison;
  if (!counterpart || !old) return {};
  const format = weightFormat(comparison);
  const from = basisInWords(comparison);
  return {
    old: {
      ...numberColumn(oldHeader(counterpart), format, old.total),
      tip: `The weight to compare with: ${counterpart.name}`,
      value: (at) => old.weights[at],
    },
    change: {
      ...numberColumn("Change", { ...format, plus: true }, Math.max(now.total / 10, Math.abs(now.total - old.total))),
      tip: `In points of weight, from ${from}`,
      value: (at) => comparison.change(at),
      look: (at) => faintIfZero(comparison.change(at)),
    },
    percent: {
      ...numberColumn("Change %", { decimals: 1, scale: 100, suffix: "%", plus: true }, 1),
      tip: `In percent, from ${from}`,
      value: (at) => (comparison.movement(at) === "new" ? NaN : comparison.percent(at)),
      look: (at) => {
        const text = comparison.movement(at);
        return text ? { text, badge: true, tone: "accent" } : faintIfZero(comparison.change(at));
      },
    },
    points: {
      ...numberColumn("Share change", { decimals: 3, plus: true }, 10),
      tip: "The change of the share of the total, in percentage points",
      value: (at) => comparison.points(at),
    },
    movement: { header: "New or dropped", kind: "text", width: 120, value: (at) => comparison.movement(at) },
  };
}

function indexColumns(comparison: WeightComparison): Columns {
  const { trial, tree, old } = comparison;
  if (!trial) return {};
  const { periods, from, to, target, t } = trial;
  const index = `${nameOf(tree, target)} in ${periods[t]}`;
  const format = effectFormat(comparison);
  const influence: Columns["influence"] = {
    ...numberColumn("Influence", { ...format, decimals: format.decimals + 1 }, 1),
    tip: `Index points that 1% more of this weight would add to ${index}`,
    value: (at) => comparison.influence(at),
  };
  if (!old) return { influence };
  return {
    influence,
    effect: {
      ...numberColumn("Effect", format, 1),
      tip: `Index points that the change of this weight adds to ${index}`,
      value: (at) => comparison.effect(at),
      look: (at) => faintIfZero(comparison.effect(at)),
    },
    ...(comparison.yearEarlier >= 0 && {
      rateEffect: {
        ...numberColumn("Rate effect", format, 1),
        tip: `Percentage points that the change of this weight adds to the annual rate of ${index}`,
        value: (at) => comparison.rateEffect(at),
        look: (at) => faintIfZero(comparison.rateEffect(at)),
      },
    }),
    updated: {
      ...numberColumn("Updated", weightFormat(comparison), old.total),
      tip: `The old weight, price-updated from ${periods[from] ?? "the index base"} to ${periods[to]} and kept to its total`,
      value: (at) => comparison.updated()?.weights[at] ?? NaN,
    },
  };
}

/** Those of the wanted columns that this comparison has. */
export function reviewColumns(comparison: WeightComparison, wanted: readonly ReviewColumn[]): SheetColumn[] {
  const all = {
    ...weightColumns(comparison),
    ...changeColumns(comparison),
    ...indexColumns(comparison),
    ...statusColumns(comparison),
  };
  return wanted.flatMap((key) => (all[key] ? { ...all[key], key, live: LIVE_RULES[key] } : []));
}

/**
 * As `reviewColumns`, with the old weights on the chosen basis, so that Weight less the old weight is Change. The baseline
 * takes the place of the column that it is scaled from, which is added wherever the other old weight would show alone.
 */
export function columnsOnBasis(comparison: WeightComparison, wanted: readonly ReviewColumn[]): SheetColumn[] {
  const baseline = baselineColumn(comparison);
  if (!baseline) return reviewColumns(comparison, wanted);
  const source = comparison.basis === "updated" ? "updated" : "old";
  const keys = wanted.flatMap((key): ReviewColumn[] =>
    (key === "old" || key === "updated") && !wanted.includes(source) ? [key, source] : [key],
  );
  return reviewColumns(comparison, keys).map((column) =>
    column.key === source ? { ...baseline, key: source } : column,
  );
}
