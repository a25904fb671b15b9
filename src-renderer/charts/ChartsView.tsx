import "./charts.css";
import type { JSX } from "react";
import { describeProblem } from "../../src-main/contract/problem";
import { CommandButton } from "../shell/CommandButton";
import { useApp, useSummary } from "../shell/state";
import { usePreview } from "../shell/use-answer";
import { EmptyState } from "../ui/EmptyState";
import { Choice, type Option } from "../ui/Select";
import { CompositionChart } from "./CompositionChart";
import { CompositionControls } from "./CompositionControls";
import { chartedTree, type ChartKind, useCharts } from "./state";
import { TrendChart } from "./TrendChart";
import { TrendControls } from "./TrendControls";

const KINDS: Option<ChartKind>[] = [
  { value: "sunburst", label: "Sunburst" },
  { value: "treemap", label: "Treemap" },
  { value: "lines", label: "Index lines" },
  { value: "contributions", label: "Contributions" },
];

function NeedsData({ needs }: { needs: string }): JSX.Element {
  return (
    <EmptyState title="Nothing to chart yet" needs={needs}>
      <CommandButton id="import.files" primary />
    </EmptyState>
  );
}

export function ChartsView(): JSX.Element {
  const summary = useSummary("nodes", "hasTable");
  const weightSet = useApp((state) => state.weightSet);
  const { kind, tree: wanted, picked, size, change, levels, linesOver, contributionsOver, span, chosen } = useCharts();
  const areas = kind === "sunburst" || kind === "treemap";
  const tree = areas ? chartedTree(summary, wanted) : "classification";
  const node = picked[tree];
  const composition = usePreview(
    "charts.composition",
    areas ? { tree, weightSet, node, size, change, levels: levels[kind] } : null,
    0,
  );
  const lines = usePreview(
    "charts.lines",
    kind === "lines" ? { node, span: span[kind], over: linesOver, chosen } : null,
    0,
  );
  const bars = usePreview(
    "charts.contributions",
    kind === "contributions" ? { node, span: span[kind], over: contributionsOver } : null,
    0,
  );
  const trend = kind === "lines" ? lines : bars;
  const { problems } = areas ? composition : trend;

  if (summary.nodes === 0 && !summary.hasTable)
    return <NeedsData needs="A chart needs a classification, or a table with a column of numbers." />;
  return (
    <>
      <div className="toolbar">
        <Choice
          inline
          label="Chart"
          value={kind}
          options={KINDS}
          onChange={(other) => useCharts.setState({ kind: other })}
        />
        {areas ? (
          <CompositionControls kind={kind} tree={tree} composition={composition.answer} />
        ) : (
          trend.answer && <TrendControls kind={kind} yearly={trend.answer.yearly} />
        )}
      </div>
      {problems && <NeedsData needs={problems.map(describeProblem).join(" ")} />}
      {areas && composition.answer && (
        <CompositionChart kind={kind} tree={tree} composition={composition.answer} pending={composition.pending} />
      )}
      {trend.answer && <TrendChart trend={trend.answer} pending={trend.pending} />}
    </>
  );
}
