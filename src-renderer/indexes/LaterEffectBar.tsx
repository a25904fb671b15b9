import { type JSX, useState } from "react";
import { ask, attempt } from "../shell/ask";
import { counted, shownNumber } from "../shell/locale";
import { nameOfNode } from "../shell/name-of-node";
import { useAnswer } from "../shell/use-answer";
import { Button } from "../ui/Button";

/** Says what the latest correction does to its leaf's later levels, until the user keeps those or lets them move. */
export function LaterEffectBar(): JSX.Element | null {
  const { answer } = useAnswer("indexes.laterEffect", {});
  const [accepted, setAccepted] = useState("");
  if (!answer || JSON.stringify(answer) === accepted) return null;
  const { node, corrected, period, count, before, after } = answer;
  const level = (value: number): string => shownNumber(value, { decimals: 2 });
  return (
    <div className="toolbar later-effect" role="group" aria-label="Effect on later periods">
      <span role="status">
        The correction of {nameOfNode(node)} in {corrected} moves {counted(count, "later level")} by{" "}
        {shownNumber(100 * (after / before - 1), { decimals: 2, plus: true, suffix: "%" })}: {period} goes from{" "}
        {level(before)} to {level(after)}.
      </span>
      <Button onClick={() => attempt(ask("indexes.keepLaterLevels", {}))}>Keep the later levels</Button>
      <Button onClick={() => setAccepted(JSON.stringify(answer))}>Let them move</Button>
    </div>
  );
}
