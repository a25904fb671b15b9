import { formatCount } from "../../contract/listed";
import type { NumberFormat } from "../../contract/number-format";
import { STATUS_NAMES } from "../../contract/review-terms";
import { isLeaf } from "../../engine/hierarchy";
import type { HistoryRecord } from "../../project/history";
import { countValues, nameOfSubject, type RecordedValue, recordedValues } from "../../project/review/changed-values";
import type { WeightComparison } from "../../project/review/comparison";
import type { ReportTable } from "../../project/review/report";
import { changesWeightsOf } from "../../project/review/sign-off";
import { noteOf, statusOf } from "../../project/review/state";
import { findPosition, nameOf } from "../../project/tree";
import { effectFormat } from "./columns";

type Value = number | string;

export const headed = (...headers: string[]): ReportTable["columns"] => headers.map((header) => ({ header }));

export const timeInWords = (when: string): string => `${when.slice(0, 16).replace("T", " ")} UTC`;

/** Past this many, the weights that one action moved in bulk are counted and not listed. */
const MOST_VALUES_OF_A_CHANGE = 1000;

/**
 * Every change to the set's weights, oldest first. An import takes one line, and with `brief` so does any bulk change. A
 * change's effect is on its first line, which stands for all of its weights unless only one was acted on.
 */
export function changesTable(
  comparison: WeightComparison,
  history: readonly HistoryRecord[],
  format: NumberFormat,
  { brief, effects }: { brief: boolean; effects: ReadonlyMap<number, number> },
): ReportTable {
  const { document, tree, set, trial } = comparison;
  const rows: Value[][] = [];
  for (const whole of history.filter((record) => changesWeightsOf(record, set))) {
    const record = { ...whole, fields: [], weights: whole.weights.filter(({ weightSet }) => weightSet === set.id) };
    const { who, when, summary, reason, subjects } = record;
    const firstRow = rows.length;
    const line = (name: string, before: Value, after: Value, direct: boolean): Value[] => [
      timeInWords(when),
      who,
      direct ? summary : `Follows from: ${summary}`,
      name,
      before,
      after,
      ...(trial ? [rows.length === firstRow ? (effects.get(record.id) ?? NaN) : NaN] : []),
      reason,
    ];
    const count = countValues(tree, record, -1);
    const values: RecordedValue[] = [];
    for (const value of recordedValues(document, record, -1)) {
      const inBulk = value.indirect || subjects.length === 0;
      if (values.length >= MOST_VALUES_OF_A_CHANGE && (inBulk || subjects.length < values.length)) break;
      if (((brief && inBulk) || record.origin === "import") && count > 1) break;
      values.push(value);
    }
    const listed = values.length;
    if (trial && listed > 1 && values.filter(({ indirect }) => !indirect).length !== 1)
      rows.push(line(`All ${formatCount(count)} weights`, NaN, NaN, true));
    for (const { node, before, after, indirect } of values)
      rows.push(line(nameOfSubject(document, node), before, after, !indirect));
    const rest = count - listed;
    const counted = `${formatCount(rest)} ${listed > 0 ? "more " : ""}weight${rest === 1 ? "" : "s"}`;
    if (rest > 0) rows.push(line(counted, NaN, NaN, listed === 0));
  }
  const weights = ["Old weight", "New weight"].map((header) => ({ header, format }));
  const effect = trial ? [{ header: "Index moved", format: effectFormat(comparison) }] : [];
  return {
    title: "Changes",
    columns: [...headed("When", "Who", "Change", "Node"), ...weights, ...effect, ...headed("Reason")],
    rows,
  };
}

/** The open flags, and the notes on every other row. */
export function remarkTables(
  { tree, review, now }: WeightComparison,
  format: NumberFormat,
): [ReportTable, ReportTable] {
  const isFlagged = (at: number): boolean => statusOf(review, tree.ids[at]) === "flagged";
  const flagged = Array.from(tree.ids.keys()).filter(isFlagged);
  const noted = review.notes.map(({ node }) => findPosition(tree, node)).filter((at) => at >= 0 && !isFlagged(at));
  const table = (title: string, positions: number[]): ReportTable => ({
    title,
    columns: [...headed("Node"), { header: "Weight", format }, ...headed("Status", "Note")],
    rows: positions.map((at) => [
      nameOf(tree, at),
      now.weights[at],
      isLeaf(tree, at) || isFlagged(at) ? STATUS_NAMES[statusOf(review, tree.ids[at])] : "",
      noteOf(review, tree.ids[at]),
    ]),
  });
  return [
    table("Open flags", flagged),
    table(
      "Notes",
      noted.sort((a, b) => a - b),
    ),
  ];
}
