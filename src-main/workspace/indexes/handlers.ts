import type { indexesRequests } from "../../contract/indexes";
import type { Handlers } from "../../contract/request";
import { nextId } from "../../project/document";
import { calculate, calculationOf } from "../../project/indexes/calculation";
import { restoreValues } from "../../project/indexes/corrections";
import { removeSource, setSourceKind } from "../../project/indexes/edit-sources";
import { removeSpecial, saveSpecial } from "../../project/indexes/edit-specials";
import { explain } from "../../project/indexes/explain/explain";
import { checkImputation } from "../../project/indexes/imputed-weight";
import { keepLaterLevels, laterEffectOf } from "../../project/indexes/later-levels";
import { checkMovements, findUnusual, type Unusual } from "../../project/indexes/movements";
import { checkPublished } from "../../project/indexes/published";
import { setChecks, setRule, setSettings } from "../../project/indexes/set-method";
import { specialRowOf } from "../../project/indexes/specials";
import { allNodesOf } from "../../project/tree";
import type { Workspace } from "../workspace";
import { nodeMethodOf, indexesOverviewOf } from "./overview";

export function indexesHandlers(workspace: Workspace): Handlers<typeof indexesRequests> {
  // Movements depend on the leaves' data and not on the weights, so an edit of those only ranks them anew.
  const movements = new WeakMap<object, { threshold: number; found: Unusual[] }>();

  return {
    "indexes.overview": () => indexesOverviewOf(workspace.document),
    "indexes.setMethod": (settings) => workspace.apply(setSettings(workspace.document, settings)),
    "indexes.setChecks": (checks) => workspace.apply(setChecks(workspace.document, checks)),
    "indexes.nodeMethod": ({ node }) => nodeMethodOf(workspace.document, node),
    "indexes.setRule": ({ nodes, rule }) => workspace.apply(setRule(workspace.document, nodes, rule)),
    "indexes.saveSpecial": (given) => {
      const { document } = workspace;
      const special = { ...given, id: given.id ?? nextId(document.method.specials) };
      workspace.apply(saveSpecial(document, special));
      return specialRowOf(calculationOf(document)?.tree ?? allNodesOf(document), special);
    },
    "indexes.removeSpecial": ({ id }) => workspace.apply(removeSpecial(workspace.document, id)),
    "indexes.removeSource": ({ id }) => workspace.apply(removeSource(workspace.document, id)),
    "indexes.setSourceKind": ({ id, kind }) => workspace.apply(setSourceKind(workspace.document, id, kind)),
    "indexes.restore": ({ cell }) => workspace.apply(restoreValues(workspace.document, cell)),
    "indexes.laterEffect": () => laterEffectOf(workspace.document),
    "indexes.keepLaterLevels": () => workspace.apply(keepLaterLevels(workspace.document)),
    "indexes.explain": ({ view, node, period }) => explain(workspace.document, view, node, period),
    "indexes.checkPublished": () => {
      const { document } = workspace;
      return checkPublished(document.sources, calculate(document), document.method.checks.tolerance);
    },
    "indexes.checkImputation": () => checkImputation(calculate(workspace.document)),
    "indexes.checkMovements": async ({ periods }) => {
      const calculation = calculate(workspace.document);
      const { threshold } = workspace.document.method.checks;
      const known = movements.get(calculation.data.corrected);
      if (known?.threshold === threshold) return checkMovements(calculation, known.found, periods);
      const found = await workspace.withProgress("Looking for unusual movements", (report) =>
        findUnusual(calculation, threshold, report),
      );
      movements.set(calculation.data.corrected, { threshold, found });
      return checkMovements(calculation, found, periods);
    },
  };
}
