import type { NodeMethod } from "../../src-main/contract/indexes-answers";
import { choicesOf, SHOWN_FIGURES } from "../../src-main/contract/indexes-methods";
import { ask } from "../shell/ask";
import type { AppCommand, Feature } from "../shell/feature";
import { hasSeries, showInspector, showView } from "../shell/state";
import { selectedNodes, useGrid } from "../tree-grid/active-grid";
import { selectedNode } from "../tree-grid/memory";
import { hasSeveralRowsSelected, isGroupSelected, selectedColumn, selectedRow } from "../tree-grid/state";
import { ExplainSection, LeafExplained } from "./ExplainSection";
import { IndexesContent, PANELS } from "./IndexesContent";
import { MovementsStatus } from "./MovementsStatus";
import { priceCommands } from "./price-commands";
import { giveRule, type RuleName, RuleSection } from "./RuleSection";
import { selectedMethod } from "./selected-method";
import { editSpecial } from "./SpecialDialog";
import { type IndexesState, openPanel, selectedPeriod, useIndexes } from "./state";

/** Further nodes can be added in the dialog. */
const MOST_PRESELECTED = 50;

const onGroup = (): boolean => isGroupSelected(useGrid.getState());

function command(id: string, title: string, group: string, run: () => unknown): AppCommand {
  return { id: `indexes.${id}`, title, menu: "Index", group, enabled: hasSeries, run };
}

function onRows(base: AppCommand, enabled = (): boolean => selectedNode() !== null): AppCommand {
  return {
    ...base,
    views: ["indexes"],
    context: true,
    enabled: () => hasSeries() && useGrid.getState().tree !== "quotes" && enabled(),
  };
}

function show(choices: Partial<IndexesState>): void {
  showView("indexes");
  useIndexes.setState({ ...choices, quotesOf: null });
}

function explainCell(): void {
  useIndexes.setState({ panel: null });
  showInspector(true);
}

function isCorrectionSelected(): boolean {
  const grid = useGrid.getState();
  return selectedRow(grid)?.cells[selectedColumn(grid) ?? ""]?.marks?.includes("edited") === true;
}

async function addSpecial(): Promise<void> {
  const selected = (await selectedNodes()).slice(0, MOST_PRESELECTED);
  const nodes = await Promise.all(selected.map((node) => ask("project.node", { node })));
  // Roots are left out: the cursor starts on one, and an aggregate of all or none of the tree is never meant.
  await editSpecial({
    name: "",
    mode: "exclude",
    nodes: nodes.flatMap((node) => (node?.ancestors.length ? node : [])),
  });
}

/** Among several rows, the workspace names any that the rule does not fit. */
function ruleCommand(id: string, title: string, rule: RuleName, fits: (method: NodeMethod) => boolean): AppCommand {
  function enabled(): boolean {
    const method = selectedMethod();
    return hasSeveralRowsSelected(useGrid.getState()) || (method !== null && fits(method));
  }
  return onRows(
    command(`rule.${id}`, title, "rules", async () => giveRule(await selectedNodes(), rule)),
    enabled,
  );
}

export const indexesFeature: Feature = {
  view: { id: "indexes", title: "Indexes", Content: IndexesContent },
  commands: [
    ...PANELS.map(({ name }) => command(name.toLowerCase(), name, "panels", () => openPanel(name))),
    ...choicesOf(SHOWN_FIGURES).map((figure) =>
      command(`show.${figure}`, `Show ${SHOWN_FIGURES[figure].name.toLowerCase()}`, "views", () =>
        show({ show: figure }),
      ),
    ),
    ...priceCommands,
    onRows(command("explain", "Explain this figure", "cell", explainCell)),
    onRows(
      command("contributions", "Contributions to this group", "cell", () =>
        show({ show: "contributions", to: selectedNode()! }),
      ),
      onGroup,
    ),
    onRows(
      command("rebase", "Rebase to this period", "cell", () =>
        ask("indexes.setMethod", { reference: selectedPeriod(useGrid.getState()) }),
      ),
      () => selectedPeriod(useGrid.getState()) !== null,
    ),
    onRows(
      command("restore", "Restore the imported value", "cell", () =>
        ask("indexes.restore", { cell: { node: selectedNode()!, period: selectedPeriod(useGrid.getState())! } }),
      ),
      isCorrectionSelected,
    ),
    onRows(command("addSpecial", "Add a special aggregate…", "cell", addSpecial), () => true),
    // On a group, these two are given to each of its leaves.
    ruleCommand("donor", "Impute from a donor…", "donor", () => true),
    ruleCommand("noChange", "Impute as no change", "no-change", ({ rule }) => rule !== "no-change"),
    ruleCommand(
      "supplied",
      "Use the supplied index",
      "supplied",
      ({ leaf, given, rule }) => !leaf && given && rule !== "supplied",
    ),
    ruleCommand("none", "Remove the rule", null, ({ rule }) => rule !== null),
  ],
  inspector: [
    { title: "How it is computed", views: ["indexes", "review"], Content: ExplainSection },
    { title: "How the leaf is computed", views: ["indexes"], tree: "quotes", Content: LeafExplained },
    { title: "Rule", views: ["indexes"], Content: RuleSection },
  ],
  StatusItem: MovementsStatus,
};
