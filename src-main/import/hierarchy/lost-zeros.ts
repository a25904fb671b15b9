import { listed } from "../cells/text";
import type { Plan } from "../detect/plan";
import type { Entries } from "../read/entries";

/** A spreadsheet makes a number of 03.2 and leaves 03.1.1 alone, so that one file holds codes of both kinds. */
export function restoreLostZeros({ fixed, findings }: Plan, entries: Entries): void {
  const { codes } = entries;
  if (!codes.some((code) => /^0\d/.test(code))) return;
  const known = new Set(codes);
  const divisions = new Set(codes.flatMap((code) => /^0(\d)(?:\.|$)/.exec(code)?.[1] ?? []));
  const lost = codes.filter(
    (code) => /^[1-9](?:\.\d+)?$/.test(code) && divisions.has(code[0]) && !known.has(`0${code}`),
  );
  if (lost.length === 0) return;
  const examples = listed(
    lost.map((code) => `${code} for 0${code}`),
    3,
  );
  const line = entries.lines[codes.indexOf(lost[0])];
  const message = `Some codes seem to have lost a leading zero in a spreadsheet: ${examples}.`;
  const repair = { label: "Repair the codes", fix: { restoreZeros: true } };
  if (fixed.restoreZeros === false) return findings.note(message, { line, offers: [repair] });
  if (!fixed.restoreZeros)
    return findings.ask({
      setting: "restoreZeros",
      line,
      message,
      choices: [repair, { label: "Leave them as they are", fix: { restoreZeros: false } }],
    });
  const repaired = new Set(lost);
  entries.codes = codes.map((code) => (repaired.has(code) ? `0${code}` : code));
  findings.note(`Codes that had lost a leading zero are repaired: ${examples}.`);
}
