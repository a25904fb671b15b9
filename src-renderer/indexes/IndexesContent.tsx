import "./indexes.css";
import { Files, type LucideIcon, Shapes, ShieldCheck, Sigma } from "lucide-react";
import { type ComponentType, type JSX, useEffect } from "react";
import type { IndexesOverview } from "../../src-main/contract/indexes-answers";
import { SHOWN_FIGURES } from "../../src-main/contract/indexes-methods";
import { CommandButton } from "../shell/CommandButton";
import { useAnswer } from "../shell/use-answer";
import { activeGrid, useGrid } from "../tree-grid/active-grid";
import { GridToolbar } from "../tree-grid/GridToolbar";
import { TreeGrid } from "../tree-grid/TreeGrid";
import { Button } from "../ui/Button";
import { EmptyState } from "../ui/EmptyState";
import { ProblemList } from "../ui/ProblemList";
import { Select } from "../ui/Select";
import { SidePanel } from "../ui/SidePanel";
import { CheckPanel } from "./CheckPanel";
import { LaterEffectBar } from "./LaterEffectBar";
import { MethodPanel } from "./MethodPanel";
import { optionsOf } from "./options";
import { QuotesGrid } from "./QuotesGrid";
import { SelectedMethodWatcher } from "./selected-method";
import { SourcesPanel } from "./SourcesPanel";
import { SpecialsPanel } from "./SpecialsPanel";
import { closePanel, type PanelName, useIndexes, viewOf } from "./state";
import { ViewOptions } from "./ViewOptions";

interface Panel {
  name: PanelName;
  icon: LucideIcon;
  Content: ComponentType<{ overview: IndexesOverview }>;
  helpsWithNoIndex?: boolean;
}

export const PANELS: Panel[] = [
  { name: "Method", icon: Sigma, Content: MethodPanel, helpsWithNoIndex: true },
  { name: "Sources", icon: Files, Content: SourcesPanel, helpsWithNoIndex: true },
  { name: "Special aggregates", icon: Shapes, Content: SpecialsPanel },
  { name: "Check", icon: ShieldCheck, Content: CheckPanel },
];

function PanelButtons({ panels }: { panels: Panel[] }): JSX.Element[] {
  const open = useIndexes((state) => state.panel);
  return panels.map(({ name, icon }) => (
    <Button
      key={name}
      icon={icon}
      title={name}
      aria-pressed={open === name}
      onClick={() => useIndexes.setState({ panel: open === name ? null : name })}
    >
      {name === "Special aggregates" ? "Special" : name}
    </Button>
  ));
}

const ImportButton = (): JSX.Element => (
  <CommandButton id="import.files" primary>
    Import files…
  </CommandButton>
);

export function IndexesContent(): JSX.Element | null {
  // Another figure or more decimals may widen the columns, which would push the cursor out of sight.
  const width = useGrid((grid) => grid.page?.columns.at(-1)?.width);
  useEffect(() => void requestAnimationFrame(() => activeGrid()?.scroller.toCursor()), [width]);
  const state = useIndexes();
  const { answer: overview } = useAnswer("indexes.overview", {});
  if (!overview) return null;
  if (overview.sources.length === 0) {
    return (
      <EmptyState
        title="There are no indexes yet"
        needs="Import the leaves’ indexes, or price quotes by period, code and product. Every group is then computed from them and the weights."
      >
        <ImportButton />
      </EmptyState>
    );
  }
  const computed = overview.obstacles.length === 0;
  const panels = PANELS.filter(({ helpsWithNoIndex }) => computed || helpsWithNoIndex);
  const panel = panels.find(({ name }) => name === state.panel);
  const view = viewOf(state, overview);
  const figures = optionsOf(SHOWN_FIGURES).map((option) => ({
    ...option,
    disabled: option.value === "differences" && !overview.hasPublished,
  }));
  return (
    <div className="beside-panel">
      {computed && state.quotesOf !== null ? (
        <QuotesGrid key={state.quotesOf} node={state.quotesOf}>
          <PanelButtons panels={panels} />
        </QuotesGrid>
      ) : computed ? (
        <div className="indexes-figures">
          <GridToolbar>
            <Select
              inline
              label="Show"
              value={state.show}
              options={figures}
              onChange={(show) => useIndexes.setState({ show })}
            />
            <span className="spacer" />
            <PanelButtons panels={panels} />
          </GridToolbar>
          <ViewOptions view={view} overview={overview} />
          {overview.correctionCount > 0 && <LaterEffectBar />}
          <TreeGrid view={view} label="Indexes" firstColumn="last" />
          <SelectedMethodWatcher />
        </div>
      ) : (
        <div className="empty-state">
          <h2>No index can be computed yet</h2>
          <ProblemList problems={overview.obstacles} />
          <div className="inline">
            <ImportButton />
            <PanelButtons panels={panels} />
          </div>
        </div>
      )}
      {panel && (
        <SidePanel title={panel.name} onClose={closePanel}>
          {panel.helpsWithNoIndex && <ProblemList notes problems={overview.warnings} />}
          <panel.Content overview={overview} />
        </SidePanel>
      )}
    </div>
  );
}
