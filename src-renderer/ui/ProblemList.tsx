import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { JSX } from "react";
import { describeProblem, type Offer, type Problem } from "../../src-main/contract/problem";
import { counted } from "../shell/locale";

const MOST_SHOWN = 200;

/** Reasons for a refusal or, as `notes`, things that were assumed or skipped. */
export function ProblemList({
  problems,
  notes,
  onOffer,
}: {
  problems: readonly Problem[] | undefined;
  notes?: boolean;
  /** With it, the ways to settle a problem are shown after it. */
  onOffer?: (offer: Offer) => void;
}): JSX.Element | null {
  if (!problems?.length) return null;
  const warns = notes && problems.every(({ warning }) => warning);
  const Icon = warns ? TriangleAlert : notes ? Info : CircleAlert;
  return (
    <div
      className={warns ? "problem-list warnings" : notes ? "problem-list notes" : "problem-list"}
      role={notes ? "note" : "alert"}
      tabIndex={problems.length > 3 ? 0 : undefined}
    >
      <ul>
        {problems.slice(0, MOST_SHOWN).map((problem, i) => (
          <li key={i}>
            <Icon aria-hidden />
            <span>
              {describeProblem(problem)}
              {onOffer &&
                problem.offers?.map((offer) => (
                  <button key={offer.label} type="button" className="link offer" onClick={() => onOffer(offer)}>
                    {offer.label}
                  </button>
                ))}
            </span>
          </li>
        ))}
      </ul>
      {problems.length > MOST_SHOWN && <p>And {counted(problems.length - MOST_SHOWN, "more", "more")}.</p>}
    </div>
  );
}
