import "./baskets.css";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import type { Feature } from "../shell/feature";
import { chosenWeightSet, hasNodes, useApp } from "../shell/state";
import { BasketDialog } from "./BasketDialog";
import { TraceSection } from "./TraceSection";

async function openForm(weightSet: number | null): Promise<void> {
  const form = await ask("baskets.form", { weightSet });
  const done = await openDialog<number>((close) => <BasketDialog {...{ form, weightSet, close }} />);
  if (done !== undefined) useApp.setState({ weightSet: done, view: "review" });
}

export const basketsFeature: Feature = {
  commands: [
    {
      id: "baskets.next",
      title: "Start next year’s basket…",
      menu: "Weights",
      group: "baskets",
      enabled: hasNodes,
      run: () => openForm(null),
    },
    {
      id: "baskets.derive",
      title: "Derive from expenditure…",
      menu: "Weights",
      group: "set",
      enabled: () => hasNodes() && !chosenWeightSet(useApp.getState()).signedOff,
      run: () => openForm(chosenWeightSet(useApp.getState()).id),
    },
  ],
  inspector: [{ title: "How it was derived", views: ["review", "classification"], Content: TraceSection }],
};
