import type { BarSeriesOption, LineSeriesOption } from "echarts";
import type { Trace, Trend } from "../../src-main/contract/charts";
import { shownNumber } from "../shell/locale";
import type { ChartOption } from "./Chart";
import { type ChartColours, seriesColour } from "./colours";
import { tooltipOf } from "./tooltip";

interface ColouredTrace extends Trace {
  colour: string;
}

const LEGEND_WIDTH = 210;

/** The branch's own line comes first. The series of a chart are in this order too. */
export function colouredTraces({ whole, traces }: Trend, colours: ChartColours): ColouredTrace[] {
  return [
    ...(whole ? [{ ...whole, colour: colours.text }] : []),
    ...traces.map((trace, i) => ({ ...trace, colour: trace.id === null ? colours.neutral : seriesColour(colours, i) })),
  ];
}

interface Drawing {
  trend: Trend;
  colours: ChartColours;
  selected: number | null;
}

function lineOf({ values, colour }: ColouredTrace, width: number): LineSeriesOption {
  const isAlone = (t: number): boolean => (values[t - 1] ?? null) === null && (values[t + 1] ?? null) === null;
  return {
    type: "line",
    color: colour,
    z: 2 + width,
    lineStyle: { width },
    triggerEvent: "line",
    // A figure between two gaps would otherwise leave no mark.
    showSymbol: values.some((value, t) => value !== null && isAlone(t)),
  };
}

/** On screen the list beside the chart names the series. A saved picture needs the `legend`. */
export function trendOption({ trend, colours, selected }: Drawing, legend = false): ChartOption {
  const { format, stacked } = trend;
  const traces = colouredTraces(trend, colours);
  const series = traces.map((trace, i): LineSeriesOption | BarSeriesOption => {
    // Labels may repeat, and echarts takes series of one name for one.
    const common = { name: String(i), data: trace.values };
    if (trend.whole && i === 0) return { ...common, ...lineOf(trace, 2.5) };
    const isSelected = trace.id !== null && trace.id === selected;
    if (!stacked) return { ...common, ...lineOf(trace, isSelected ? 3.5 : 1.5), emphasis: { focus: "series" } };
    const itemStyle = isSelected ? { borderColor: colours.text, borderWidth: 1 } : {};
    return {
      ...common,
      type: "bar",
      stack: "parts",
      color: trace.colour,
      barCategoryGap: "22%",
      barMaxWidth: 64,
      itemStyle,
    };
  });
  return {
    series,
    grid: { left: 16, right: legend ? LEGEND_WIDTH + 30 : 28, top: 16, bottom: 12, outerBoundsMode: "same" },
    xAxis: { type: "category", data: trend.periods, boundaryGap: stacked },
    yAxis: {
      type: "value",
      scale: !stacked,
    },
    legend: {
      show: legend,
      orient: "vertical",
      left: "auto",
      right: 8,
      top: 16,
      align: "left",
      formatter: (name) => traces[Number(name)].name,
      textStyle: { width: LEGEND_WIDTH - 34, overflow: "truncate", ellipsis: "…" },
    },
    tooltip: {
      trigger: "axis",
      formatter: (hovered) => {
        const t = [hovered].flat()[0].dataIndex;
        const rows = traces.map(({ name, colour, values }) => ({
          name,
          colour,
          figure: shownNumber(values[t], format),
        }));
        return tooltipOf(trend.periods[t], rows);
      },
    },
  };
}
