import { type JSX, useMemo } from "react";
import type { ReviewViewParams } from "../../src-main/contract/review";
import type { IndexChange, ReviewChart, ReviewOverview } from "../../src-main/contract/review-answers";
import { Chart, type ChartOption } from "../charts/Chart";
import { type ChartColours, useChartColours } from "../charts/colours";
import { attempt } from "../shell/ask";
import { shownNumber } from "../shell/locale";
import { AFTER_TYPING_MS, useAnswer } from "../shell/use-answer";
import { revealNode } from "../tree-grid/active-grid";
import { asOptions, Select } from "../ui/Select";
import { IndexChooser } from "./IndexChooser";
import { choose } from "./state";

function linesOption({ periods, before, after }: ReviewChart, colours: ChartColours, decimals: number): ChartOption {
  const line = { type: "line", showSymbol: periods.length < 2 } as const;
  return {
    grid: { left: 4, right: 12, top: 26, bottom: 2 },
    legend: { top: 0, right: 8, padding: [3, 4], itemWidth: 20, itemHeight: 0, selectedMode: false },
    tooltip: {
      trigger: "axis",
      valueFormatter: (value) => shownNumber(typeof value === "number" ? value : null, { decimals }),
    },
    xAxis: { type: "category", data: periods, boundaryGap: false },
    yAxis: { type: "value", scale: true, splitNumber: 2 },
    series: [
      { ...line, name: "Before", data: before, color: colours.muted, lineStyle: { type: "dashed", width: 1.5 } },
      { ...line, name: "After", data: after, color: colours.accent, lineStyle: { width: 1.5 } },
    ],
  };
}

/** Plain elements, so that each bar is a button that the keyboard can reach. */
function Bars({ effects, decimals }: { effects: ReviewChart["effects"]; decimals: number }): JSX.Element {
  const { rise, fall } = useChartColours();
  if (effects.length === 0) return <p className="tone-muted">No change of weight moves this index.</p>;
  const longest = Math.max(...effects.map(({ effect }) => Math.abs(effect)));
  return (
    <ul className="effect-bars" aria-label="Largest effects">
      {effects.map(({ node, name, effect }) => (
        <li key={node ?? name}>
          {node === null ? (
            <span className="tone-muted">{name}</span>
          ) : (
            <button type="button" className="link" title={name} onClick={() => attempt(revealNode(node))}>
              {name}
            </button>
          )}
          <span
            className="effect-bar"
            style={{ scale: `${effect / longest} 1`, background: effect < 0 ? fall : rise }}
          />
          <span className="figure">{shownNumber(effect, { decimals, plus: true })}</span>
        </li>
      ))}
    </ul>
  );
}

interface Props {
  view: ReviewViewParams;
  overview: ReviewOverview;
  index: IndexChange;
}

/** What the change from the old weights to the new does to one index. */
export function EffectsStrip({ view, overview, index }: Props): JSX.Element {
  const { answer: chart } = useAnswer("review.chart", { view }, AFTER_TYPING_MS);
  const colours = useChartColours();
  const { decimals } = index;
  const rate = index.unit === "rate" ? index.rate : null;
  const { before, after } = rate ?? index;
  const format = { decimals, suffix: rate ? "%" : "" };
  const option = useMemo(() => chart && linesOption(chart, colours, decimals), [chart, colours, decimals]);
  return (
    <section className="effects-strip" aria-label="Effect on the index">
      <div className="effects-summary">
        <IndexChooser node={index.node} />
        <Select
          inline
          label="in"
          value={index.period}
          options={asOptions(overview.effectPeriods)}
          onChange={(period) => attempt(choose({ period }))}
        />
        <output
          aria-label="Index before and after"
          title={rate ? "The annual rate, and its change in percentage points" : undefined}
        >
          {before !== null && after !== null && (
            <>
              <strong>{shownNumber(after - before, { decimals, plus: true, suffix: rate ? " pp" : "" })}</strong>
              {shownNumber(before, format)} →{" "}
            </>
          )}
          {shownNumber(after, format)}
        </output>
        {index.inPlaceOf !== null && <small className="tone-muted">Tried in the place of {index.inPlaceOf}</small>}
      </div>
      {chart && option ? (
        <>
          <Chart label="The index with the old weights and with the new" option={option} />
          <Bars effects={chart.effects} decimals={decimals} />
        </>
      ) : (
        chart === null && <p className="tone-muted">Choose weights to compare with, to see what the change does.</p>
      )}
    </section>
  );
}
