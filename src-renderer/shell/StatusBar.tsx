import type { JSX } from "react";
import type { Headline } from "../../src-main/contract/summary";
import { registeredFeatures } from "./feature";
import { counted, shownNumber } from "./locale";
import { chosenWeightSet, useApp, useSummary } from "./state";

/** A change too small for two decimals is shown with more, so that every edit is seen to count. */
function decimalsToShow(change: number): number {
  return Math.min(6, Math.max(2, Math.ceil(-Math.log10(Math.abs(change)))));
}

function HeadlineFigure({ headline }: { headline: Headline }): JSX.Element {
  const { label, period, value, before, reference, annualRate } = headline;
  const change = value - before;
  const moved = Math.abs(change) > 1e-9;
  const decimals = moved ? decimalsToShow(change) : 2;
  return (
    <output
      className="headline"
      aria-label="Headline index"
      title={moved ? "The change since the last save, import or change of method" : undefined}
    >
      <span className="headline-label">{label}</span>, {period}: {moved && `${shownNumber(before, { decimals })} → `}
      <strong>{shownNumber(value, { decimals })}</strong>
      {moved && <span className="tone-accent"> ({shownNumber(change, { decimals, plus: true })})</span>}
      {reference && ` (${reference})`}
      {annualRate !== null && `, ${shownNumber(annualRate, { decimals: 1, plus: true })}% on the year`}
    </output>
  );
}

export function StatusBar(): JSX.Element {
  const { headline } = useSummary();
  const working = useApp((state) => state.slowRequests > 0);
  const { leaves, total, decimals } = useApp(chosenWeightSet);
  return (
    <footer className="status-bar">
      {registeredFeatures().map(({ StatusItem }, i) => StatusItem && <StatusItem key={i} />)}
      {leaves > 0 && (
        <>
          <span className="status-total">{counted(leaves, "leaf", "leaves")}</span>
          <span className="status-total">total {shownNumber(total, { decimals })}</span>
        </>
      )}
      {working && <span className="tone-accent">Working…</span>}
      {headline && <HeadlineFigure headline={headline} />}
    </footer>
  );
}
