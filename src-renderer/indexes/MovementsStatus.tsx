import type { JSX } from "react";
import { counted } from "../shell/locale";
import { useApp } from "../shell/state";
import { AFTER_TYPING_MS, useAnswer } from "../shell/use-answer";
import { openPanel, useIndexes } from "./state";

function showMovements(): void {
  useIndexes.setState({ check: "Movements" });
  openPanel("Check");
}

/** An unusual price may be right, so it is no problem. It is counted beside them, lest "No problems" vouch for it. */
export function MovementsStatus(): JSX.Element | null {
  const hasPrices = useApp(({ summary }) => summary?.hasPrices === true);
  const { answer } = useAnswer("indexes.checkMovements", hasPrices ? {} : null, AFTER_TYPING_MS);
  if (!answer?.count) return null;
  return (
    <button type="button" className="link" title="Show them under Check" onClick={showMovements}>
      {counted(answer.count, "unusual movement")}
    </button>
  );
}
