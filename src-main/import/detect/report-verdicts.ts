import type { Contents } from "../reading";
import { verdictsOn } from "./checks";
import type { Plan } from "./plan";
import { DOUBT, type Verdict } from "./trial";

/** Makes a question, a warning or a note of a fault. */
export function reportVerdict({ findings, fixed }: Plan, { doubt, words, offers, weak, asks }: Verdict): void {
  const place = offers?.length ? { offers } : {};
  const others = offers?.map(({ label, fix = {} }) => ({ label, fix })) ?? [];
  // A script that names the file's role is warned, and not stopped.
  if (asks && (asks.likely || fixed.holds))
    findings.confirm({ setting: asks.setting, message: words, choices: [asks.unchanged, ...others] });
  else if (asks) findings.ask({ setting: asks.setting, message: words, choices: [...others, asks.unchanged] });
  else if (weak || doubt >= DOUBT.clear || (offers && doubt >= DOUBT.slight)) findings.warn(words, place);
  else if (offers) findings.note(words, place);
}

/** Checks the chosen reading on all that was read, and reports its faults. Gives the reasons for it. */
export function reportVerdicts(plan: Plan, contents: Partial<Contents>): string[] {
  if (plan.findings.failed || plan.findings.questions.length > 0) return [];
  const verdicts = verdictsOn({ plan, contents, problems: [] });
  for (const verdict of verdicts) reportVerdict(plan, verdict);
  return verdicts.filter(({ doubt, offers }) => doubt <= 0 && !offers).map(({ words }) => words);
}
