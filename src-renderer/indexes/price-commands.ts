import { PERIOD_KEY } from "../../src-main/contract/indexes-methods";
import { ask } from "../shell/ask";
import type { AppCommand } from "../shell/feature";
import { selectedNodes, useGrid } from "../tree-grid/active-grid";
import { selectedNode } from "../tree-grid/memory";
import { selectedBlock } from "../tree-grid/state";
import { selectedMethod } from "./selected-method";
import { revealPrice, selectedPeriod, useIndexes } from "./state";

function selectedPeriods(): string[] {
  const grid = useGrid.getState();
  const { left, right } = selectedBlock(grid);
  const keys = grid.page?.columns.slice(left, right + 1).map(({ key }) => key) ?? [];
  return keys.filter((key) => key.startsWith(PERIOD_KEY)).map((key) => key.slice(PERIOD_KEY.length));
}

function markCommand(id: string, title: string, as: "left-out" | "imported"): AppCommand {
  return {
    id: `prices.${id}`,
    title,
    menu: "Index",
    group: "prices",
    views: ["indexes"],
    context: true,
    enabled: () => useGrid.getState().tree === "quotes" && selectedPeriods().length > 0,
    run: async () =>
      ask("prices.mark", {
        node: useIndexes.getState().quotesOf!,
        rows: await selectedNodes(),
        periods: selectedPeriods(),
        as,
      }),
  };
}

export const priceCommands: AppCommand[] = [
  {
    id: "prices.show",
    title: "Show the prices",
    menu: "Index",
    group: "prices",
    views: ["indexes"],
    context: true,
    enabled: () => selectedMethod()?.priced === true,
    run: () => revealPrice(selectedNode()!, 0, selectedPeriod(useGrid.getState())),
  },
  markCommand("leaveOut", "Leave out these prices", "left-out"),
  markCommand("restore", "Restore the imported prices", "imported"),
];
