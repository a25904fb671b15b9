import { type JSX, useMemo } from "react";
import type { Trend } from "../../src-main/contract/charts";
import { attempt } from "../shell/ask";
import { shownNumber } from "../shell/locale";
import { useSelectedNode } from "../tree-grid/memory";
import { EmptyState } from "../ui/EmptyState";
import { Chart } from "./Chart";
import { ChartFrame } from "./ChartFrame";
import { type ChartColours, useChartColours } from "./colours";
import { FigureList } from "./FigureList";
import { selectNode } from "./state";
import { colouredTraces, trendOption } from "./trend-option";

export function TrendChart({ trend, pending }: { trend: Trend; pending: boolean }): JSX.Element {
  const { title, unit, periods, explanation, stacked, format } = trend;
  const colours = useChartColours();
  const selected = useSelectedNode();
  const option = useMemo(() => trendOption({ trend, colours, selected }), [trend, colours, selected]);
  const picture = useMemo(() => {
    if (periods.length === 0) return null;
    return {
      title,
      subtitle: unit,
      optionIn: (chosen: ChartColours) => trendOption({ trend, colours: chosen, selected }, true),
      colours,
      view: trend.view,
    };
  }, [trend, colours, selected, title, unit, periods]);
  const select = (node: number | null): void => attempt(selectNode("classification", node));

  const traces = colouredTraces(trend, colours);
  const rows = traces.map((trace) => ({ ...trace, figures: [shownNumber(trace.values.at(-1) ?? null, format)] }));
  return (
    <ChartFrame
      {...{ select, explanation, picture, pending }}
      place={trend}
      list={<FigureList headers={[periods.at(-1) ?? "Latest"]} {...{ rows, selected, select }} />}
    >
      {picture ? (
        <Chart
          label={`${stacked ? "Contributions to" : "Lines of"} ${title}. ${unit}, ${periods[0]} to ${periods.at(-1)}.`}
          option={option}
          onClick={({ seriesIndex = -1 }) => {
            const id = traces[seriesIndex]?.id ?? null;
            if (id !== null) select(id);
          }}
        />
      ) : (
        <EmptyState
          title="Nothing to draw"
          needs={`${title} has no such figure in any period. A change needs an index a period or a year before.`}
        />
      )}
    </ChartFrame>
  );
}
