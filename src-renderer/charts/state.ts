import { create } from "zustand";
import type { GridQuery } from "../../src-main/contract/grid";
import type { ProjectSummary } from "../../src-main/contract/summary";
import type { View } from "../../src-main/contract/views";
import { ask } from "../shell/ask";
import { decimalMark } from "../shell/locale";
import { useApp } from "../shell/state";
import { useGrid } from "../tree-grid/active-grid";
import { withNodesOpen } from "../tree-grid/folding";
import { rememberTree, useGridMemory } from "../tree-grid/memory";
import type { TreeName } from "../tree-grid/state";
import type { Picture } from "./save-picture";

export type ChartKind = "sunburst" | "treemap" | "lines" | "contributions";

interface ChartsState {
  kind: ChartKind;
  /** The tree of the grid that was last on screen, unless the user has since chosen the other. */
  tree: TreeName;
  /** The node that was picked in the charts. They open on the whole tree, whichever row is selected in a grid. */
  picked: Record<TreeName, number | null>;
  size: string | null;
  change: string | null;
  levels: Record<"sunburst" | "treemap", number>;
  /** Null for the index itself. */
  linesOver: "period" | "year" | null;
  contributionsOver: "period" | "year";
  span: Record<"lines" | "contributions", number | null>;
  chosen: number[];
  /** What is on screen, for saving. */
  picture: Picture | null;
}

const NOTHING_PICKED = { classification: null, table: null };

export const useCharts = create<ChartsState>(() => ({
  kind: "sunburst",
  tree: "classification",
  picked: NOTHING_PICKED,
  size: null,
  change: null,
  levels: { sunburst: 3, treemap: 2 },
  linesOver: null,
  contributionsOver: "year",
  span: { lines: null, contributions: 36 },
  chosen: [],
  picture: null,
}));

useApp.subscribe((now, earlier) => {
  if (now.summary?.session !== earlier.summary?.session) useCharts.setState(useCharts.getInitialState());
});

useGrid.subscribe(({ view, tree }) => {
  if (view && useCharts.getState().picked !== NOTHING_PICKED) useCharts.setState({ picked: NOTHING_PICKED });
  if (view && tree !== "quotes" && tree !== useCharts.getState().tree) useCharts.setState({ tree });
});

export function chartedTree(
  { nodes, hasTable }: Pick<ProjectSummary, "nodes" | "hasTable">,
  wanted: TreeName,
): TreeName {
  return !hasTable ? "classification" : nodes === 0 ? "table" : wanted;
}

/** The view whose rows are a tree's nodes. */
function viewOfTree(tree: TreeName): View {
  return tree === "table" ? { name: tree } : { name: tree, weightSet: useApp.getState().weightSet };
}

/** The figures behind the chart, as a view that can be exported. */
export function chartedQuery(): GridQuery {
  const summary = useApp.getState().summary!;
  const { tree: wanted, picture } = useCharts.getState();
  const tree = picture?.view ? "classification" : chartedTree(summary, wanted);
  const view = picture?.view ?? viewOfTree(tree);
  return { view, folding: useGridMemory.getState()[tree].folding, decimalMark };
}

/** Selects a node in every view, and opens the groups above it so that the grid will show it. */
export async function selectNode(tree: TreeName, node: number | null): Promise<void> {
  useCharts.setState(({ picked }) => ({ picked: { ...picked, [tree]: node } }));
  rememberTree(tree, { node });
  if (node === null) return;
  const ancestors = await ask("grid.ancestors", { view: viewOfTree(tree), node });
  rememberTree(tree, { folding: withNodesOpen(useGridMemory.getState()[tree].folding, ancestors, true) });
}
