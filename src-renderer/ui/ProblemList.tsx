import { CircleAlert, Info } from "lucide-react";
import type { JSX } from "react";
import { describeProblem, type Problem } from "../../src-main/contract/problem";
import { counted } from "../shell/locale";

const MOST_SHOWN = 200;

/** Reasons for a refusal or, as `notes`, things that were assumed or skipped. */
export function ProblemList({
  problems,
  notes,
}: {
  problems: readonly Problem[] | undefined;
  notes?: boolean;
}): JSX.Element | null {
  if (!problems?.length) return null;
  const Icon = notes ? Info : CircleAlert;
  return (
    <div
      className={notes ? "problem-list notes" : "problem-list"}
      role={notes ? "note" : "alert"}
      tabIndex={problems.length > 3 ? 0 : undefined}
    >
      <ul>
        {problems.slice(0, MOST_SHOWN).map((problem, i) => (
          <li key={i}>
            <Icon aria-hidden />
            {describeProblem(problem)}
          </li>
        ))}
      </ul>
      {problems.length > MOST_SHOWN && <p>And {counted(problems.length - MOST_SHOWN, "more", "more")}.</p>}
    </div>
  );
}
