import { type JSX, useEffect, useMemo, useState } from "react";
import type { Trend } from "../../src-main/contract/charts";
import { Chart, type ChartOption } from "../charts/Chart";
import { type ChartColours, useChartColours } from "../charts/colours";
import { tooltipOf } from "../charts/tooltip";
import { shownNumber } from "../shell/locale";
import { useApp } from "../shell/state";
import { AFTER_TYPING_MS, useAnswer } from "../shell/use-answer";
import { useGrid } from "../tree-grid/active-grid";
import { Facts } from "../ui/Facts";

/** Three years of months, and the month before them. */
const LATEST_PERIODS = 37;
const HEIGHT = 96;

/** The row's own line comes first. */
const colourOf = (colours: ChartColours, line: number): string => (line === 0 ? colours.accent : colours.muted);

function linesOption({ periods, traces, format }: Trend, colours: ChartColours): ChartOption {
  return {
    grid: { left: 0, right: 4, top: 6, bottom: 0 },
    xAxis: {
      type: "category",
      data: periods,
      boundaryGap: false,
      axisLabel: { interval: Math.max(0, periods.length - 2), alignMinLabel: "left", alignMaxLabel: "right" },
    },
    yAxis: { type: "value", scale: true, splitNumber: 2 },
    series: traces.map(({ values }, line) => ({
      type: "line",
      data: values,
      color: colourOf(colours, line),
      showSymbol: periods.length < 2,
      lineStyle: { width: 1.5, type: line === 0 ? "solid" : "dashed" },
    })),
    tooltip: {
      trigger: "axis",
      formatter: (hovered) => {
        const t = [hovered].flat()[0].dataIndex;
        const rows = traces.map(({ name, values }, line) => ({
          name,
          colour: colourOf(colours, line),
          figure: shownNumber(values[t], format),
        }));
        return tooltipOf(periods[t], rows);
      },
    },
  };
}

/** The row that the cursor last rested on with no editor open, so that drawing never competes with an entry. */
function useRestingNode(node: number): number | null {
  const editing = useGrid((state) => Boolean(state.editing));
  const [resting, setResting] = useState<number | null>(null);
  useEffect(() => {
    const timer = editing ? undefined : setTimeout(() => setResting(node), AFTER_TYPING_MS);
    return () => clearTimeout(timer);
  }, [node, editing]);
  return resting;
}

/** The row's index beside its parent's. */
export function IndexSection({ node }: { node: number }): JSX.Element | null {
  const hasSeries = useApp((state) => state.summary?.hasSeries);
  const weightSet = useApp((state) => state.weightSet);
  const resting = useRestingNode(node);
  const { answer: details } = useAnswer(
    "project.node",
    hasSeries && resting !== null ? { node: resting, weightSet } : null,
    0,
  );
  const chosen = details && [details.id, ...details.ancestors.slice(-1).map(({ id }) => id)];
  const { answer: trend, problems } = useAnswer(
    "charts.lines",
    chosen ? { node: null, chosen, span: LATEST_PERIODS, over: null } : null,
    AFTER_TYPING_MS,
  );
  const colours = useChartColours();
  const option = useMemo(() => trend && linesOption(trend, colours), [trend, colours]);
  if (!hasSeries || problems || trend?.periods.length === 0) return null;
  return (
    <div className="index-lines" aria-busy={trend?.traces[0]?.id !== node}>
      {trend && option && (
        <>
          <Chart
            label={`The index of ${trend.traces.map(({ name }) => name).join(" and of ")}, to ${trend.periods.at(-1)}`}
            option={option}
            height={HEIGHT}
          />
          <Facts
            facts={trend.traces.map(({ name, values }) => [
              name,
              shownNumber(values.at(-1) ?? null, trend.format),
              name,
            ])}
          />
        </>
      )}
    </div>
  );
}
