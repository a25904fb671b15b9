import {
  describeOrder,
  ELEMENTARY_FORMULAS,
  MISSING_RULES,
  PRICE_FILLS,
  PUBLISHED,
} from "../../contract/indexes-methods";
import { formatNumber, SHARE_FORMAT } from "../../contract/number-format";
import type { ReportProgress } from "../../contract/problem";
import type { ReviewChart } from "../../contract/review-answers";
import { describeLoss, describeSteps } from "../../project/derivation/trace";
import type { HistoryRecord } from "../../project/history";
import { reviewChart } from "../../project/review/chart";
import type { WeightComparison } from "../../project/review/comparison";
import { effectsOfChanges } from "../../project/review/effects-of-changes";
import type { Report, ReportTable } from "../../project/review/report";
import { unexplainedChanges } from "../../project/review/sign-off";
import { sinceSignOff } from "../../project/review/since-sign-off";
import { priceRulesInWords } from "../../project/prices/words";
import { nameOf } from "../../project/tree";
import { basisInWords, columnsOnBasis, effectFormat, weightFormat, withBasis } from "./columns";
import { openingOf } from "./report-opening";
import { changesTable, headed, remarkTables, timeInWords } from "./report-tables";
import { reportWeights } from "./report-weights";

const MOST_RANKED = 15;

function summaryTable(comparison: WeightComparison, history: readonly HistoryRecord[], sealing: boolean): ReportTable {
  const { set, tree, counterpart, now, old, trial } = comparison;
  const { leaves, approved, approvedWeight, flagged } = comparison.progress();
  const weight = (value: number): string => formatNumber(value, weightFormat(comparison));
  const share = formatNumber(approvedWeight[tree.size] / now.total || 0, SHARE_FORMAT);
  const loss = set.derivation && describeLoss(set.derivation, true);
  // The report that is being sealed is the one that later ones are measured against.
  const since = sealing ? [] : sinceSignOff(comparison);
  const rows = [
    ["Weights under review", set.name],
    ["Compared with", counterpart ? withBasis(comparison, counterpart.name) : "Nothing"],
    ["Sign-off", set.signOff ? `${set.signOff.who}, ${timeInWords(set.signOff.when)}` : "Not signed off"],
    ...since.map((message) => ["Since the sign-off", message]),
    ...(old ? [[comparison.basis === "unscaled" ? "Total before" : "Total before scaling", weight(old.total)]] : []),
    ["Total", weight(now.total)],
    ["Approved", `${approved[tree.size]} of ${leaves[tree.size]} leaves, with ${share} of the weight`],
    ...(loss ? [["Expenditure left out", loss]] : []),
    ["Open flags", String(flagged[tree.size])],
    ["Manual changes with no reason", String(unexplainedChanges(history, set).length)],
  ];
  const index = comparison.indexChange();
  if (index && trial) {
    const format = effectFormat(comparison);
    const [rateBefore, rateAfter] = [index.rate?.before ?? NaN, index.rate?.after ?? NaN];
    const figures = [
      ["Index before", formatNumber(index.before ?? NaN, { decimals: format.decimals })],
      ["Index after", formatNumber(index.after ?? NaN, { decimals: format.decimals })],
      ["Change, in index points", formatNumber(index.change ?? NaN, format)],
      ["Annual rate before, %", formatNumber(rateBefore, { decimals: format.decimals })],
      ["Annual rate after, %", formatNumber(rateAfter, { decimals: format.decimals })],
      ["Change, in percentage points", formatNumber(rateAfter - rateBefore, format)],
    ];
    rows.push(["Index", `${nameOf(tree, trial.target)}, ${index.period}`], ...figures.filter(([, text]) => text));
    if (old && comparison.basis === "updated") {
      const span = `${trial.periods[trial.from] ?? "the index base"} to ${trial.periods[trial.to]}`;
      rows.push(["Figures before", `With the old weights price-updated from ${span}`]);
    }
  }
  return { title: "Summary", columns: headed("Item", "Value"), rows };
}

function methodTable(comparison: WeightComparison): ReportTable {
  const { document, trial, old } = comparison;
  const { settings } = document.method;
  const rows = [["Weights", "Only leaves have weights of their own. A group weighs the sum of its leaves."]];
  const { derivation } = comparison.set;
  if (derivation) rows.push(["Derivation", describeSteps(derivation)]);
  if (old) rows.push(["Changes", `Measured from ${basisInWords(comparison)}.`]);
  const other = document.weightSets.find(({ id }) => id === comparison.counterpart?.against);
  if (other && other.version !== comparison.set.version)
    rows.push([
      "Classification",
      `It differs from that of ${other.name}, whose weights are shown on the present one. Merged leaves are summed, a split leaf is shared as its parts' present weights are, and a retired leaf keeps its row.`,
    ]);
  if (trial) {
    const described = ({ name, meaning }: { name: string; meaning: string }): string => `${name}. ${meaning}`;
    const { basket, periods } = trial;
    const count = comparison.after()?.baskets.length ?? 1;
    if (document.sources.some(({ data }) => data.kind === "prices")) {
      rows.push(["Elementary indexes", described(ELEMENTARY_FORMULAS[settings.elementary])]);
      rows.push(["Missing prices", described(PRICE_FILLS[settings.priceFill])]);
      rows.push(...priceRulesInWords(document));
    }
    const superlative = settings.currentWeights.length > 0 ? " Made superlative with current-period weights." : "";
    rows.push(
      ["Aggregation", described(describeOrder(settings.order)) + superlative],
      ["Missing values", described(MISSING_RULES[settings.missing])],
      ["Baskets", count > 1 ? `${count}, chain-linked.` : "One for all periods."],
      [
        "Reference",
        settings.reference === null
          ? "Not rebased."
          : settings.reference === PUBLISHED
            ? "The published levels."
            : `${settings.reference} = 100.`,
      ],
      [
        "Before and after",
        `Each set of weights in turn governs ${periods[basket.first]} to ${periods[basket.end - 1]}, in the place of the basket ${basket.set.name}. Nothing else differs.`,
      ],
      [
        "Effect",
        "(s′ − s) × (X − I), where s and s′ are a leaf's old and new shares, X is its index and I is the index before. The effects and any remainder add up to the change in the index.",
      ],
      ["Rate effect", "The same change, in percentage points of the index's annual rate."],
      ["Influence", "s′ × (X − I) / 100, with I the index after: about what 1% more weight would do to it."],
      [
        "Index moved",
        "What one change did to the index, together with the weights that followed from it, on the present classification and data. A change of several weights has it on a line of its own.",
      ],
    );
  }
  return { title: "Method", columns: headed("Subject", "Rule"), rows };
}

function rankedTables(comparison: WeightComparison, chart: ReviewChart | null): ReportTable[] {
  const { tree, old } = comparison;
  if (!old) return [];
  const from = comparison.basis === "updated" ? "updated" : "old";
  const columns = columnsOnBasis(comparison, [from, "weight", "change", "percent", "effect", "rateEffect"]);
  const table = (title: string, rows: ReportTable["rows"]): ReportTable => ({
    title,
    columns: [...headed("Node"), ...columns.map(({ header, format }) => ({ header, format: format! }))],
    rows,
  });
  const rowOf = (at: number): ReportTable["rows"][0] => [
    nameOf(tree, at),
    ...columns.map((column) => column.value(at)),
  ];
  const changes = table("Largest changes", comparison.largest("change", MOST_RANKED).map(rowOf));
  if (!chart) return [changes];
  const rates = comparison.rateEffects();
  const listed = chart.effects.reduce(
    (sum, { node }) => sum + (node === null ? 0 : comparison.rateEffect(tree.positions[node])),
    0,
  );
  const rateOf = (name: string): number =>
    (name === "Remainder" ? rates?.remainder : rates && rates.of(comparison.trial!.target) - listed) ?? NaN;
  const effects = chart.effects.map(({ node, name, effect }) =>
    node === null
      ? [name, NaN, NaN, NaN, NaN, effect, rateOf(name)].slice(0, columns.length + 1)
      : rowOf(tree.positions[node]),
  );
  return [table("Largest effects", effects), changes];
}

export function reviewReport(
  comparison: WeightComparison,
  history: readonly HistoryRecord[],
  { project, sealing = false }: { project: string; sealing?: boolean },
  progress?: ReportProgress,
): Report {
  const { set, counterpart } = comparison;
  const chart = reviewChart(comparison, MOST_RANKED, "points");
  const format = weightFormat(comparison);
  const effect = effectFormat(comparison);
  const level = { decimals: effect.decimals };
  const effects = effectsOfChanges(comparison, history, progress);
  const [changes, briefChanges] = [false, true].map((brief) =>
    changesTable(comparison, history, { decimals: Math.max(3, format.decimals) }, { brief, effects }),
  );
  return {
    project,
    title: `Review of the weights: ${set.name}${counterpart ? ` against ${counterpart.name}` : ""}`,
    opening: openingOf(comparison),
    summary: summaryTable(comparison, history, sealing),
    chart,
    index: chart && {
      title: "Index before and after",
      columns: [
        ...headed("Period"),
        { header: "Before", format: level },
        { header: "After", format: level },
        { header: "Difference", format: effect },
      ],
      rows: chart.periods.map((period, i) => {
        const [before, after] = [chart.before[i] ?? NaN, chart.after[i] ?? NaN];
        return [period, before, after, after - before];
      }),
    },
    ranked: rankedTables(comparison, chart),
    changes,
    briefChanges,
    remarks: remarkTables(comparison, format),
    method: methodTable(comparison),
    weights: reportWeights(comparison),
  };
}
