import type { JSX } from "react";
import type { Headline } from "../../src-main/contract/summary";
import { registeredFeatures } from "./feature";
import { counted, decimalsToShow, shownNumber } from "./locale";
import { useApp, useChosenSet, useSummary } from "./state";

/** A smaller change is only the rounding of floating-point sums. */
const LEAST_CHANGE = 1e-9;

function HeadlineFigure({ headline }: { headline: Headline }): JSX.Element {
  const { label, period, value, before, reference, annualRate } = headline;
  const change = value - before;
  const moved = Math.abs(change) > LEAST_CHANGE;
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

function Figures(): JSX.Element {
  const { headline } = useSummary("headline");
  const working = useApp((state) => state.slowRequests > 0);
  const { leaves, total, decimals } = useChosenSet("leaves", "total", "decimals");
  return (
    <>
      {leaves > 0 && (
        <>
          <span className="status-total">{counted(leaves, "leaf", "leaves")}</span>
          <span className="status-total">total {shownNumber(total, { decimals })}</span>
        </>
      )}
      {working && <span className="tone-accent">Working…</span>}
      {headline && <HeadlineFigure headline={headline} />}
    </>
  );
}

export function StatusBar(): JSX.Element {
  return (
    <footer className="status-bar">
      {registeredFeatures().map(({ StatusItem }, i) => StatusItem && <StatusItem key={i} />)}
      <Figures />
    </footer>
  );
}
