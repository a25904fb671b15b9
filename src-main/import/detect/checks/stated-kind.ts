import type { Offer } from "../../../contract/problem";
import type { IndexTable } from "../../../engine/data";
import { isPartOfYear, isYear } from "../../cells/period-spelling";
import { fiscalPartsOf } from "../../cells/period-years";
import { folded, listed, quoted } from "../../cells/text";
import { type Column, filledOf } from "../frame";
import { mentionsRates } from "../names";
import type { Plan } from "../plan";
import { runOn } from "../profile";
import { type Check, DOUBT, type Trial, type Verdict } from "../trial";

const EARLIER =
  /\b(?:previous|preceding|prior|corresponding|same|last|anterior|precedente?|vorjahr\w*|vormonat|poprzedni\w*)\b[^=\d]{0,40}= ?100|(?:предыдущ|上年|上月|前年|前月|전년|전월)[^=\d]{0,40}= ?100|к предыдущему \S+|к декабрю предыдущего/;
const MOST_BASES = 20;
const YEAR = /year|\bano\b|\banno\b|annee|jahr|rok|год|年|년/;
const DECEMBER = /\bde[cz]|dicie?mb|grud|декабр|12 ?[月월]/;

const AS_LEVELS: NonNullable<Verdict["asks"]> = {
  setting: "indexKind",
  unchanged: { label: "Read them as levels", fix: { indexKind: "fixed-base" } },
  likely: true,
};

const AS_CHANGES: Offer = { label: "Read them as period-on-period", fix: { indexKind: "period-on-period" } };

const warning = (words: string, offers: Verdict["offers"] = []): Verdict[] => [
  { doubt: DOUBT.none, words, offers, weak: true },
];

/** What the file says of all its figures: above them, or in a column that never varies. */
function saidOfAll({ frame, columns, filtering }: Plan): string[] {
  const titles = frame.preamble.flatMap(({ cells }) => (cells.filter(Boolean).length === 1 ? cells : []));
  const constants = frame.columns.flatMap(({ cells, texts }) =>
    texts > 1 && new Set(cells).size === 1 ? cells[0] : [],
  );
  const [value] = columns("value");
  return [
    ...filtering.applied.flatMap(({ values }) => values),
    ...titles,
    ...constants,
    value.header,
    ...value.captions,
  ];
}

/** Such figures look like any index near 100, and read as levels they give wrong changes. */
function onMovingBase({ plan, contents: { indexes } }: Trial): Verdict[] {
  const said = indexes?.kind === "fixed-base" ? saidOfAll(plan).find((text) => EARLIER.test(folded(text))) : undefined;
  if (!said) return onSteadyFigures(plan, indexes!);
  const base = folded(said).replace(/\bmonthly\b|\bannual\b/g, "");
  const opening = `The file says ${quoted(/[^(;,]*[=＝] ?100/.exec(said)?.[0] ?? said)}, but the figures are read as levels on one base.`;
  const asking = (words: string, offer: Offer): Verdict[] =>
    warning(words, [offer]).map((verdict) => (plan.fixed.indexKind ? verdict : { ...verdict, asks: AS_LEVELS }));
  if (DECEMBER.test(base))
    return asking(`${opening} They need a basket for each year.`, {
      label: "Read them as indexes since each link",
      fix: { indexKind: "since-link" },
    });
  if (YEAR.test(base) && !indexes!.periods.every(isYear))
    return warning(`${opening} Changes on the year before cannot be chained, so download the levels instead.`);
  return asking(opening, AS_CHANGES);
}

/** Offices give one index on several bases, in a column that passes for its codes. */
function onBasesAsCodes({ layout, columns, filtering }: Plan, { codes }: IndexTable): Verdict[] {
  const [code] = columns("code");
  const moving =
    layout === "turned" || codes.length > MOST_BASES ? [] : codes.filter((text) => EARLIER.test(folded(text)));
  if (!code || moving.length === 0 || codes.length === 1 || filtering.applied.some(({ column }) => column === code))
    return [];
  return [
    {
      doubt: DOUBT.none,
      words: `Some series are on a base that moves, but are read as levels on one base: ${listed(moving.map(quoted), 3)}.`,
      offers: codes.map((value) => ({
        label: `Keep only ${quoted(value)}`,
        fix: { filters: [{ column: code.name, value }] },
      })),
      asks: { setting: "filters", unchanged: AS_LEVELS.unchanged },
    },
  ];
}

/** Among fewer periods than this, a level may well stay put. */
const LEAST_STEADY = 24;

/** Changes in times of steady inflation keep returning to some figure above 100, where a level would drift away. */
function onSteadyFigures({ fixed }: Plan, { kind, periods, values, scale }: IndexTable): Verdict[] {
  const row = values.subarray(0, periods.length).filter((value) => value > 0);
  if (kind !== "fixed-base" || fixed.indexKind || row.length < LEAST_STEADY) return [];
  const mean = row.reduce((sum, value) => sum + value) / row.length;
  const spread = row.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const steps = row.reduce((sum, value, t) => sum + (t > 0 ? (value - row[t - 1]) ** 2 : 0), 0);
  const areRises = row.filter((value) => value > scale).length > 0.8 * row.length && mean < 1.05 * scale;
  if (!areRises || steps <= spread / 2) return [];
  return [
    {
      doubt: DOUBT.none,
      words: `The first series stays just above ${scale} for ${row.length} periods, as changes do, but is read as levels on one base.`,
      offers: [AS_CHANGES],
      asks: AS_LEVELS,
    },
  ];
}

/** A column of bases that changes part of the way down a transposed table. */
function onChangingBase({ layout, columns }: Plan): Verdict[] {
  const basesIn = (cells: string[]): string[] => [...new Set(cells)].filter((cell) => /= ?100/.test(cell));
  const bases = layout === "turned" ? basesIn(columns("ignore").flatMap(filledOf)) : [];
  return bases.length > 1
    ? warning(`The rows are on different bases, ${listed(bases)}, but are read as one series.`)
    : [];
}

/** Rows such as "% change on the year", under each index. */
function onRateRows({ plan: { layout, frame, columns, fixed } }: Trial): Verdict[] {
  const names = layout === "wide" ? [...columns("code"), ...columns("label")] : [];
  const lines = frame.sample.flatMap(({ cells, line }) =>
    names.some(({ at }) => cells[at]?.includes(" ") && mentionsRates(cells[at])) ? line : [],
  );
  if (lines.length === 0 || lines.length === frame.sample.length) return [];
  const skipRows = [...(fixed.skipRows ?? []), ...lines];
  return warning(
    `Some rows are named as rates of change, but are read as indexes. See ${lines.length > 1 ? "lines" : "line"} ${listed(lines.map(String))}.`,
    frame.whole ? [{ label: "Leave them out", fix: { skipRows } }] : [],
  );
}

/** I to IV are quarters, unless the year has only just begun. */
function onRomanMonths({ plan: { title, fixed, columns }, contents: { indexes } }: Trial): Verdict[] {
  const areRoman = columns("value").every(({ header }) => /^(?:I{1,3}|IV)$/.test(header));
  if (!areRoman || fixed.frequency || indexes!.periods.length > 4 || !/month|mensu|monat|miesi/i.test(title)) return [];
  return warning("The title speaks of months, but I to IV are read as quarters.", [
    { label: "Read them as months", fix: { frequency: "month" } },
  ]);
}

/** Months whose year comes from the title. Where they run past December, it may be that of either end. */
function onTitleYear({ plan: { layout, columns, roles }, contents: { indexes } }: Trial): Verdict[] {
  const [first, last] = [indexes!.periods[0] ?? "", indexes!.periods.at(-1) ?? ""];
  const isUndated = ({ header, captions }: Column): boolean =>
    isPartOfYear(header) && !captions.some((text) => /^\d{4}/.test(text));
  if (layout !== "wide" || roles.includes("year")) return [];
  if (!/^\d{4}-/.test(first) || !columns("value").every(isUndated)) return [];
  if (columns("value").some(({ period }) => fiscalPartsOf(period ?? ""))) return [];
  if (first.slice(0, 4) === last.slice(0, 4))
    return [{ doubt: DOUBT.none, words: `The year ${first.slice(0, 4)} is taken from the title.`, offers: [] }];
  return warning(
    `The title's year is given to the last column, so the periods run from ${first} to ${last}. Check that.`,
  );
}

/** Divisions are numbered I, II and so on as well as months are. */
function onRomanSeries({ columns, roles, fixed }: Plan): Verdict[] {
  const values = columns("value");
  const areRoman = values.length > 4 && values.every(({ header }) => /^[IVX]+$/.test(header));
  if (
    !areRoman ||
    !roles.includes("year") ||
    roles.includes("code") ||
    fixed.layout ||
    values[0].numbers < 2 ||
    runOn(values[0], values.at(-1)!)
  )
    return [];
  return warning("The Roman numerals are read as months, but the figures do not run on from one year into the next.", [
    { label: "Read each column as a series", fix: { layout: "turned" } },
  ]);
}

/** A financial year that is named for one of its ends gives some of its months the wrong year. */
function onFinancialYears({ columns }: Plan, { periods }: IndexTable): Verdict[] {
  const [year] = columns("year");
  const isFinancial =
    year && /fiscal|financial|\bFY\b/i.test(year.header) && year.cells.every((cell) => /^(?:\d{4})?$/.test(cell));
  if (!isFinancial || periods.every(isYear)) return [];
  return warning(
    `${quoted(year.name)} is read as the calendar year. If its year starts in another month than January, write it as in 2024-25.`,
  );
}

/** A good reading takes indexes for what the file says that they are. */
export const statedKind: Check = (trial) =>
  trial.contents.indexes
    ? [
        ...onMovingBase(trial),
        ...(trial.plan.fixed.indexKind ? [] : onBasesAsCodes(trial.plan, trial.contents.indexes)),
        ...onChangingBase(trial.plan),
        ...onRateRows(trial),
        ...onRomanMonths(trial),
        ...onTitleYear(trial),
        ...onRomanSeries(trial.plan),
        ...onFinancialYears(trial.plan, trial.contents.indexes),
      ]
    : [];
