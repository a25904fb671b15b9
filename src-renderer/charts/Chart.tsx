import type { ECElementEvent, EChartsOption } from "echarts";
import type { EChartsType } from "echarts/core";
import { type JSX, useEffect, useEffectEvent, useRef, useState } from "react";
import { useChartColours } from "./colours";

export type ChartOption = EChartsOption;

interface Props {
  /** Says in words what the chart shows. */
  label: string;
  /** Lines, bars, a sunburst or a treemap. A tooltip formatter of your own must not return users' text as HTML. */
  option: ChartOption;
  /** In pixels. By default it fills its parent. */
  height?: number;
  onClick?: (event: ECElementEvent) => void;
}

/** Follows its parent's width, and light and dark. `useChartColours` gives the colours for an option to use. */
export function Chart({ label, option, height, onClick }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const colours = useChartColours();
  const [chart, setChart] = useState<EChartsType>();
  const clicked = useEffectEvent((event: ECElementEvent) => onClick?.(event));

  useEffect(() => {
    const element = frame.current!;
    let mounted = true;
    let made: EChartsType | undefined;
    const sizes = new ResizeObserver(() => made?.resize());
    import("./echarts")
      .then(({ chartIn }) => {
        if (!mounted) return;
        made = chartIn(element, colours);
        made.on("click", (event) => clicked(event as ECElementEvent));
        sizes.observe(element);
        setChart(made);
      })
      .catch(reportError);
    return () => {
      mounted = false;
      sizes.disconnect();
      made?.dispose();
    };
  }, [colours]);

  useEffect(() => {
    if (!chart || chart.isDisposed()) return;
    // A treemap that is given new data leaves the labels of vanished groups behind.
    chart.clear();
    chart.setOption(option);
  }, [chart, option]);

  return (
    <div role="img" aria-label={label} style={{ position: "relative", flex: "none", height: height ?? "100%" }}>
      <div ref={frame} style={{ position: "absolute", inset: 0 }} />
    </div>
  );
}
