import { CircleHelp } from "lucide-react";
import { Fragment, type JSX } from "react";
import { Button } from "./Button";

export interface OpenQuestion {
  message: string;
  answers: { label: string; outcome?: string; give: () => void }[];
}

export function Question({ message, answers }: OpenQuestion): JSX.Element {
  const hasOutcomes = answers.some(({ outcome }) => outcome);
  return (
    <div className="question" role="group" aria-label="Question" tabIndex={-1}>
      <CircleHelp className="tone-warning" aria-hidden />
      <p role="alert">{message}</p>
      <div className={hasOutcomes ? "question-outcomes" : "inline"}>
        {answers.map(({ label, outcome, give }, i) => (
          <Fragment key={i}>
            <Button onClick={give}>{label}</Button>
            {hasOutcomes && <span>{outcome}</span>}
          </Fragment>
        ))}
      </div>
    </div>
  );
}
