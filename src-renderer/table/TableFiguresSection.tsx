import type { JSX } from "react";
import { CommandButton } from "../shell/CommandButton";
import { counted, decimalMark } from "../shell/locale";
import { useAnswer } from "../shell/use-answer";
import { shownView } from "./state";

export function TableFiguresSection({ node }: { node: number }): JSX.Element | null {
  const view = shownView();
  const { answer } = useAnswer("table.node", { view, node, decimalMark });
  if (!answer) return null;
  return (
    <>
      {view.source === "flat" && <h2 className="node-title">{answer.title}</h2>}
      <dl className="node-figures">
        {answer.figures.map(({ header, text, explanation }, i) => (
          <div key={i}>
            <dt>{header}</dt>
            <dd className="figure">{text || "Missing"}</dd>
            {explanation !== "" && <dd className="tone-muted">{explanation}</dd>}
          </div>
        ))}
      </dl>
      <div className="inline">
        <CommandButton id="table.sourceRows">See {counted(answer.rowCount, "source row")}</CommandButton>
        {answer.figures.some(({ overridden }) => overridden) && (
          <CommandButton id="table.clearOverrides">Clear overrides</CommandButton>
        )}
      </div>
    </>
  );
}
