import type { DataColumn } from "../../../engine/data";
import { quoted } from "../../cells/text";
import { measuresAmong } from "../../read/flat-rows";
import { type Check, warning } from "../trial";

const SAMPLED_ROWS = 200;
const MOST_COLUMNS = 12;
/** Fewer different steps than this may match by chance, as where a column only counts the rows. */
const LEAST_STEPS = 4;
const LEAST_EXPLAINED = 0.9;

/** Whether each step of a column is another column's figure: in the later row, or in the earlier where the newest is first. */
function runsOn(own: DataColumn, others: DataColumn[]): boolean {
  const figures = own.numbers!.subarray(0, SAMPLED_ROWS);
  const steps = Array.from(figures, (figure, row) => ({ row, size: Math.abs(figure - figures[row - 1]) })).filter(
    ({ size }) => size > 0,
  );
  if (new Set(steps.map(({ size }) => size.toFixed(2))).size < LEAST_STEPS) return false;
  return [0, 1].some((back) => {
    const explained = steps.filter(({ row, size }) =>
      others.some(({ numbers }) => Math.abs(Math.abs(numbers![row - back]) - size) < 0.005),
    );
    return explained.length >= LEAST_EXPLAINED * steps.length;
  });
}

/** A good table has no column that already adds up the rows before it. */
export const runningBalance: Check = ({ plan, contents: { table } }) => {
  const measures = table ? measuresAmong(plan, table.columns).slice(0, MOST_COLUMNS) : [];
  const running = measures.filter((own) =>
    runsOn(
      own,
      measures.filter((other) => other !== own),
    ),
  );
  return running.flatMap(({ name }) =>
    warning(`${quoted(name)} runs on from row to row, as a balance does, so its sum means nothing.`, [
      { label: `Leave ${quoted(name)} out`, fix: { roles: [{ column: name, role: "ignore" }] } },
    ]),
  );
};
