import type { Contents } from "../reading";
import { verdictsOn } from "./checks";
import type { Plan } from "./plan";
import { DOUBT } from "./trial";

/** Checks the chosen reading on all that was read. Its faults become questions, warnings or notes. Gives the reasons for it. */
export function reportVerdicts(plan: Plan, contents: Partial<Contents>): string[] {
  const { findings, fixed } = plan;
  if (findings.failed || findings.questions.length > 0) return [];
  const verdicts = verdictsOn({ plan, contents, problems: [] });
  for (const { doubt, words, offers, weak, asks } of verdicts) {
    const place = offers?.length ? { offers } : {};
    const others = offers?.map(({ label, fix = {} }) => ({ label, fix })) ?? [];
    if (asks?.likely) findings.confirm({ setting: asks.setting, message: words, choices: [asks.unchanged, ...others] });
    // A script that names the file's role is warned, and not stopped.
    else if (asks && !fixed.holds)
      findings.ask({ setting: asks.setting, message: words, choices: [...others, asks.unchanged] });
    else if (asks || weak || doubt >= DOUBT.clear || (offers && doubt >= DOUBT.slight)) findings.warn(words, place);
    else if (offers) findings.note(words, place);
  }
  return verdicts.filter(({ doubt, offers }) => doubt <= 0 && !offers).map(({ words }) => words);
}
