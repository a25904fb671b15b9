import type { DataColumn } from "../../engine/data";
import { isMissing, isNumber, ledgerEntry } from "../cells/numbers";
import { quoted } from "../cells/text";
import type { Plan } from "../detect/plan";

/**
 * A column of figures with debit and credit marks, signed as the user has said. Until then it asks, since neither the
 * sign of a debit nor whether `D` is a status flag can be told from the file. `read` takes cells to a column.
 */
export function signedByMarks(
  { fixed, findings }: Plan,
  column: DataColumn,
  lines: number[],
  read: (cells: string[]) => DataColumn,
): DataColumn {
  const { name, texts } = column;
  const isEntry = (text: string): boolean => /[dc]/i.test(text) && ledgerEntry(text) !== null;
  // Another letter among them shows that they are all status flags.
  const isUnmarked = (text: string): boolean => !/\d ?[a-z]$/i.test(text) && (isNumber(text) || isMissing(text));
  const first = texts.every((text) => isEntry(text) || isUnmarked(text)) ? texts.findIndex(isEntry) : -1;
  if (first < 0) return column;

  const entries = texts.map(ledgerEntry);
  const marks = new Set(entries.flatMap((entry) => entry?.mark ?? []));
  const singleLetters = [...marks].every((mark) => mark.length === 1);
  // Codes such as 2C were read as text already, and offices flag figures with one small letter.
  if (singleLetters && (!column.numbers || (marks.size === 1 && /[dc]/.test([...marks][0])))) return column;

  if (!fixed.debits) {
    findings.ask({
      setting: "debits",
      line: lines[first],
      message: `Figures under ${quoted(name)} carry debit or credit marks, as in ${quoted(texts[first])}. Say which are negative.`,
      choices: [
        { label: "Debits are positive, and credits negative", fix: { debits: "positive" } },
        { label: "Debits are negative, and credits positive", fix: { debits: "negative" } },
        { label: "They are only status flags", fix: { debits: "flags" } },
      ],
    });
    return column;
  }
  const signOf = (row: number): number =>
    !entries[row] || fixed.debits === "flags" || entries[row].isDebit === (fixed.debits === "positive") ? 1 : -1;
  const { numbers } = read(texts.map((text, row) => entries[row]?.figure ?? text));
  return { name, texts, numbers: numbers && numbers.map((value, row) => signOf(row) * value + 0) };
}
