// Only this module loads echarts, and it is itself loaded when a chart is first drawn.
import { BarChart, LineChart, SunburstChart, TreemapChart } from "echarts/charts";
import { GraphicComponent, GridComponent, LegendPlainComponent, TooltipComponent } from "echarts/components";
import { type EChartsType, init, use as register } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { editableNumber } from "../../src-main/contract/number-format";
import { SYSTEM_FONT } from "../../src-main/contract/table-theme";
import { decimalMark } from "../shell/locale";
import type { ChartColours } from "./colours";

register([BarChart, LineChart, SunburstChart, TreemapChart]);
register([GraphicComponent, GridComponent, LegendPlainComponent, TooltipComponent, SVGRenderer]);

/** Left to itself, echarts writes a decimal point and thousands commas in every region. */
const tickLabel = (value: number): string => editableNumber(value, decimalMark).replace("-", "−");

function themeOf({ surface, text, muted, rule, neutral, series }: ChartColours): object {
  const axisLabel = { color: muted, fontSize: 11, hideOverlap: true };
  return {
    color: series,
    animation: false,
    textStyle: { color: text, fontFamily: SYSTEM_FONT },
    legend: { textStyle: { color: text }, inactiveColor: neutral },
    tooltip: { confine: true, backgroundColor: surface, borderColor: rule, textStyle: { color: text, fontSize: 12 } },
    categoryAxis: { axisLabel, axisLine: { lineStyle: { color: neutral } }, axisTick: { show: false } },
    valueAxis: { axisLabel: { ...axisLabel, formatter: tickLabel }, splitLine: { lineStyle: { color: rule } } },
    line: { showSymbol: false, symbol: "circle" },
  };
}

export function chartIn(element: HTMLElement, colours: ChartColours): EChartsType {
  return init(element, themeOf(colours), { renderer: "svg" });
}

/** A chart with no element, to be rendered as text. */
export function chartOffScreen(colours: ChartColours, size: { width: number; height: number }): EChartsType {
  return init(null, themeOf(colours), { renderer: "svg", ssr: true, ...size });
}
