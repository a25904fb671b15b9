import type { pricesRequests } from "../../contract/prices";
import { Refusal } from "../../contract/problem";
import type { Handlers } from "../../contract/request";
import { calculate } from "../../project/indexes/calculation";
import { correctPrices, setTie } from "../../project/prices/edits";
import { leafQuotesOf } from "../../project/prices/leaf-quotes";
import { checkSample, untiedReplacement } from "../../project/prices/sample-check";
import { findPosition } from "../../project/tree";
import type { Workspace } from "../workspace";

export function pricesHandlers(workspace: Workspace): Handlers<typeof pricesRequests> {
  return {
    "prices.mark": ({ node, rows, periods, as }) => {
      const calculation = calculate(workspace.document);
      const leaf = leafQuotesOf(calculation, node);
      if (!leaf) throw new Refusal("That node has no prices.");
      const { table, collected } = calculation.feeds.quotes!;
      const edits = rows
        .flatMap((row) =>
          periods.map((label) => leaf.quoteAt(findPosition(leaf.tree, row), table.periods.indexOf(label))),
        )
        .filter((quote) => quote >= 0 && quote < collected)
        .map((quote) => ({ quote, value: as === "imported" ? null : as }));
      workspace.apply(correctPrices(workspace.document, edits));
    },
    "prices.tie": ({ quote, to }) => workspace.apply(setTie(workspace.document, quote, to)),
    "prices.checkSample": () => checkSample(calculate(workspace.document)),
    "prices.untiedReplacement": ({ periods }) => untiedReplacement(calculate(workspace.document), periods),
  };
}
