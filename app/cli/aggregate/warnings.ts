import { isGeks, type MissingRule } from "../../../src-main/contract/indexes-methods";
import { formatCount, someOf } from "../../../src-main/contract/listed";
import type { Problem } from "../../../src-main/contract/problem";
import { skippedPeriods } from "../../../src-main/engine/periods";
import { listed } from "../../../src-main/import/cells/text";
import type { Document } from "../../../src-main/project/document";
import type { Calculation } from "../../../src-main/project/indexes/calculation";
import { rowsByCode } from "../../../src-main/project/indexes/feeds";
import { indexProblems } from "../../../src-main/project/indexes/problems";
import { baseOf } from "../../../src-main/project/indexes/schedule";
import { turnoverOf } from "../../../src-main/project/prices/turnover";
import { proposalWarnings } from "../method/apply";
import type { AggregateFlags } from "./flags";

const MOST_NAMED = 20;

const OUTCOMES: Record<MissingRule, string> = {
  parent: "imputed from their parents",
  change: "imputed from their parents' changes",
  propagate: "left missing, as are the groups above them",
};

const some = (names: readonly string[]): string => listed(names, MOST_NAMED);

function idleFlags(flags: AggregateFlags, { feeds }: Calculation): string[] {
  const { show } = flags;
  const geks = flags.prices !== undefined && isGeks(flags.elementary ?? "jevons");
  const applies = {
    input: flags.indexes !== undefined,
    elementary: flags.prices !== undefined,
    impute: flags.prices !== undefined,
    compare: flags.prices !== undefined && !geks && (!feeds.quotes?.table.basePrice || flags.compare === "link"),
    window: geks,
    splice: geks,
    absent: flags.prices !== undefined && (flags.absent === "out" || (flags.impute ?? "none") !== "none"),
    bridge: flags.prices !== undefined && !feeds.quotes?.table.basePrice,
    over: show === "rate" || show.endsWith("contributions"),
    to: show === "effect" || show === "summary" || show.endsWith("contributions"),
    rebase: show === "fixed-base" || show === "effect",
    average: show === "fixed-base" || show === "rate" || show === "contributions",
  };
  return Object.entries(applies)
    .filter(([flag, used]) => !used && flag in flags)
    .map(([flag]) => `--${flag} has no bearing on this result.`);
}

function groupsInData({ sources }: Document, { tree, data }: Calculation): Problem[] {
  const groups = new Set(tree.codes.filter((_, at) => !data.imported.rows[at]));
  return sources.flatMap(({ name, data: { codes, kind } }) => {
    const found = kind === "prices" ? [] : codes.filter((code) => groups.has(code));
    const message = `These are groups, so they are computed and their own data are not used: ${some(found)}.`;
    return found.length > 0 ? { file: name, message } : [];
  });
}

function gapMessages({ tree, periods, data, baskets, feeds }: Calculation, missing: MissingRule): string[] {
  const empty: string[] = [];
  let gaps = 0;
  let example = "";
  data.corrected.rows.forEach((row, at) => {
    if (!row) return;
    let count = 0;
    let lived = 0;
    for (const { given, first, end } of baskets) {
      if (!given[at]) continue;
      lived += end - first;
      for (let t = first; t < end; t++) {
        if (!Number.isNaN(row[t])) continue;
        count++;
        if (gaps === 0) example = `${tree.codes[at]} in ${periods[t]}`;
      }
    }
    if (count === lived && count > 0) empty.push(tree.codes[at]);
    gaps += count;
  });
  const outcome = OUTCOMES[missing];
  const messages = gaps > 0 ? [`Leaf values that are missing are ${outcome}: ${gaps}, such as ${example}.`] : [];
  // The import has named the leaves that no source lists.
  const blank = empty.filter((code) => feeds.sources.some((source) => rowsByCode(source.data).has(code)));
  if (blank.length > 0) messages.push(`These leaves have no data at all: ${some(blank)}.`);
  return messages;
}

function turnoverMessages({ feeds }: Calculation): string[] {
  return (feeds.quotes ? turnoverOf(feeds.quotes).changes : []).flatMap(({ quotes, nouns, inWords }) =>
    quotes.length === 0
      ? []
      : `${formatCount(quotes.length)} ${nouns[quotes.length === 1 ? 0 : 1]}: ${someOf(quotes, inWords)}.`,
  );
}

/** What was assumed or left out in computing the index. The readers have reported on each file by itself. */
export function indexWarnings(document: Document, calculation: Calculation, flags: AggregateFlags): Problem[] {
  const messages = [
    ...idleFlags(flags, calculation),
    ...turnoverMessages(calculation),
    ...gapMessages(calculation, document.method.settings.missing),
  ];
  const skipped = skippedPeriods(calculation.periods);
  if (skipped.length > 0 && (flags.prices || document.sources.length > 1))
    messages.push(`The data skip ${some(skipped)}, so no rate is given that would start there.`);
  return [
    ...indexProblems(document),
    ...proposalWarnings(document),
    ...groupsInData(document, calculation),
    ...messages.map((message) => ({ message })),
  ];
}

export function unlikeBases(before: Calculation, after: Calculation, { against, rebase }: AggregateFlags): Problem[] {
  const [old, now] = [before, after].map((calculation) => baseOf(calculation.baskets[0], calculation));
  if (old === now || rebase !== undefined) return [];
  const message = `With these weights the index is based on ${old}, and with the present ones on ${now}. The remainder includes that difference, unless you give --rebase.`;
  return [{ file: against, message }];
}
