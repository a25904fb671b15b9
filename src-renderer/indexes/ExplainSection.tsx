import type { JSX } from "react";
import type { WorkingLine } from "../../src-main/contract/indexes-answers";
import { ask, attempt } from "../shell/ask";
import { shownNumber } from "../shell/locale";
import { useApp } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { useGrid } from "../tree-grid/active-grid";
import { Button } from "../ui/Button";
import { NodeLink } from "./NodeLink";
import { Parts } from "./Parts";
import { revealPrice, selectedPeriod, useIndexes } from "./state";

const SIGNIFICANT_DIGITS = 8;
const MOST_DECIMALS = 10;

/** Enough digits to check the arithmetic by hand, and no trailing zeros. */
function digitsOf(value: number | null): string {
  if (value === null) return "missing";
  const most = Math.min(
    MOST_DECIMALS,
    Math.max(0, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(Math.abs(value) || 1))),
  );
  const decimals = value.toFixed(most).replace(/^[^.]*\.?|0+$/g, "").length;
  return shownNumber(value, { decimals });
}

function StepLine({ label, symbols, working, result }: WorkingLine): JSX.Element {
  // A long sum breaks between its terms and not inside them.
  const numbers = working
    .map((part) => (typeof part === "string" ? part.replace(" × ", "\u00a0×\u00a0") : digitsOf(part)))
    .join("");
  return (
    <li>
      <span>{label}</span>
      {symbols && <small className="tone-muted">{symbols}</small>}
      <small>
        {working.length > 1 && `${numbers} `}
        <strong>= {digitsOf(result)}</strong>
      </small>
    </li>
  );
}

/** In the Indexes view it explains the cell under the cursor. Elsewhere it explains the node's latest index. */
export function ExplainSection({ node }: { node: number }): JSX.Element | null {
  const shown = useGrid((state) => state.view);
  const period = useGrid(selectedPeriod);
  const hasSeries = useApp((state) => state.summary?.hasSeries);
  const view = shown?.name === "indexes" ? shown : { name: "indexes" as const };
  const { answer } = useAnswer("indexes.explain", hasSeries ? { view, node, period } : null);
  if (!answer) return null;
  const { figure, value, steps, notes, origin, basket, corrected, priced } = answer;
  return (
    <>
      <p className="explained-figure">
        <span>
          <strong>{answer.period}</strong> <span className="tone-muted">{figure}</span>
        </span>
        <strong className="figure">{shownNumber(value, { decimals: 4 }) || "No value"}</strong>
      </p>
      {steps.length > 0 && (
        <ol className="index-steps" aria-label="Steps">
          {steps.map((step, i) => (
            <StepLine key={i} {...step} />
          ))}
        </ol>
      )}
      {notes.length > 0 && <small>{notes.join(" ")}</small>}
      {origin && (
        <small>
          Imputed from <NodeLink node={origin} />
        </small>
      )}
      {corrected && (
        <Button onClick={() => attempt(ask("indexes.restore", { cell: { node, period: answer.period } }))}>
          Restore the imported value
        </Button>
      )}
      {basket && <small className="tone-muted">Basket: {basket}.</small>}
      {priced && shown?.name !== "quotes" && (
        <Button onClick={() => attempt(revealPrice(node, 0, period ?? answer.period))}>Show the prices</Button>
      )}
      <Parts {...answer} />
    </>
  );
}

/** Beside a leaf's prices, it explains the leaf's index in the cursor's period. */
export function LeafExplained(): JSX.Element | null {
  const leaf = useIndexes((state) => state.quotesOf);
  return leaf === null ? null : <ExplainSection node={leaf} />;
}
