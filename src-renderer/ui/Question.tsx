import { CircleHelp } from "lucide-react";
import type { JSX } from "react";
import { Button } from "./Button";

export interface OpenQuestion {
  message: string;
  answers: { label: string; give: () => void }[];
}

export function Question({ message, answers }: OpenQuestion): JSX.Element {
  return (
    <div className="question" role="group" aria-label="Question" tabIndex={-1}>
      <CircleHelp className="tone-warning" aria-hidden />
      <p role="alert">{message}</p>
      <div className="inline">
        {answers.map(({ label, give }, i) => (
          <Button key={i} onClick={give}>
            {label}
          </Button>
        ))}
      </div>
    </div>
  );
}
