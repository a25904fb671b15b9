import type { Question } from "../../contract/import-settings";
import { isNumber } from "../cells/numbers";
import { quoted } from "../cells/text";
import { headOf, sampleOf } from "../rows";
import { verdictsOn } from "./checks";
import { chooseReading } from "./choose-reading";
import type { NamedRows } from "./plan";
import { tryReading } from "./trial";

const LEAST_FIGURES = 20;
/** A sheet with so many times the figures of the chosen one is not passed over unasked. */
const TIMES_FULLER = 3;

const figuresOn = ({ rows }: NamedRows): number =>
  headOf(rows).rows.reduce((count, { cells }) => count + cells.filter(isNumber).length, 0);

/** A list of sources reads more easily than the data do. So ask where the sheet that reads best yields neither figures nor a tree, or only doubtful ones. */
export function sheetQuestion(chosen: NamedRows, others: NamedRows[]): Question | undefined {
  if (others.length === 0) return undefined;
  const least = Math.max(LEAST_FIGURES, TIMES_FULLER * figuresOn(chosen));
  const fuller = others.filter((other) => figuresOn(other) >= least);
  if (fuller.length === 0) return undefined;
  const head = headOf(chosen.rows);
  const { roles, fixed } = chooseReading({ ...chosen, rows: sampleOf(chosen.rows, head) }, head, {}).plan;
  const isInDoubt = (): boolean => verdictsOn(tryReading(chosen, head, fixed)).some(({ asks }) => asks);
  if (roles.some((role) => /^(?:value|weight|price|parent|level|depth)$/.test(role)) && !isInDoubt()) return undefined;
  return {
    setting: "sheet",
    message: `The sheet ${quoted(chosen.name)} is the easiest to read, but ${quoted(fuller[0].name)} has far more figures. Say which to read.`,
    choices: [...fuller, chosen].map(({ name }) => ({ label: name, fix: { sheet: name } })),
  };
}
