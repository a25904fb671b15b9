import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { JSX } from "react";
import { describeProblem, type Offer, type Problem } from "../../src-main/contract/problem";
import { counted } from "../shell/locale";

/** A list of every bad row in a large file would be slow to draw, and nobody would read it. */
const MOST_SHOWN = 200;
/** A longer list may scroll, so the keyboard must be able to reach it. */
const MOST_WITHOUT_SCROLLING = 3;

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
      tabIndex={problems.length > MOST_WITHOUT_SCROLLING ? 0 : undefined}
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

/** Notes that are plain sentences. */
export function Notes({ notes }: { notes: readonly string[] | undefined }): JSX.Element {
  return <ProblemList notes problems={notes?.map((message) => ({ message }))} />;
}
