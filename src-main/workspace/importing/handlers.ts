import type { importingRequests, ImportItem } from "../../contract/importing";
import { Refusal } from "../../contract/problem";
import type { Handlers } from "../../contract/request";
import { type Document, emptyDocument } from "../../project/document";
import type { Workspace } from "../workspace";
import { Desk } from "./desk";
import { obstaclesIn, planImport, type Planned } from "./plan";
import { readItems } from "./read-items";

/** The one scenario that an import added or changed, or else nothing: the views show the latest basket anyway. */
function setToShow(before: Document, after: Document): number | null {
  const touched = after.weightSets.filter((set) => !before.weightSets.includes(set));
  return touched.length === 1 && !touched[0].basket ? touched[0].id : null;
}

export function importingHandlers(workspace: Workspace): Handlers<typeof importingRequests> {
  const desk = new Desk(workspace);
  const blank = emptyDocument();
  const current = (): Document => (workspace.open ? workspace.document : blank);
  let latest: (Planned & { document: Document; key: string; paths: string[] }) | null = null;

  /** The plan that was shown is the one applied, with nothing read or computed again. */
  async function planned(items: ImportItem[], whole: boolean): Promise<NonNullable<typeof latest>> {
    const [document, key] = [current(), JSON.stringify(items)];
    if (latest?.document === document && latest.key === key && latest.plan.whole) return latest;
    latest = null;
    const files = await readItems(workspace, desk, document, { items, whole });
    const paths = files.flatMap(({ entry }) => entry.path ?? []);
    return workspace.withProgress("Finding what changes", (report) => {
      latest = { ...planImport(document, files), document, key, paths };
      report(1);
      return latest;
    });
  }

  return {
    "import.open": ({ file }) => desk.withUsualSheets(current(), file),
    "import.addSheet": ({ file, sheet }) => desk.addSheet(file, sheet),
    "import.paste": ({ text }) => desk.paste(text),
    "import.plan": async ({ items, whole }) => (await planned(items, whole)).plan,
    "import.apply": async ({ items }) => {
      const { plan, change, projectName, document, paths } = await planned(items, true);
      if (!change) throw new Refusal(obstaclesIn(plan));
      if (!workspace.open) workspace.begin({ document, history: [] }, projectName);
      workspace.apply(change);
      for (const path of paths) workspace.sourcePaths.add(path);
      return { summary: change.summary, weightSet: setToShow(document, change.document) };
    },
    "import.end": () => {
      desk.clear();
      latest = null;
    },
  };
}
