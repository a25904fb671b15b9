import type { importingRequests, ImportItem } from "../../contract/importing";
import { Refusal } from "../../contract/problem";
import type { Handlers } from "../../contract/request";
import { changeOf, planImport, type PlannedImport } from "../../importing/plan-import";
import type { ImportInput } from "../../importing/read-inputs";
import { type Document, emptyDocument } from "../../project/document";
import type { Workspace } from "../workspace";
import { describePlan } from "./describe-plan";
import { openWithProgress, PendingImport } from "./pending-import";
import { nameOfNewProject } from "./project-name";

/** The one scenario that an import added or changed, or else nothing: the views show the latest basket anyway. */
function setToShow(before: Document, after: Document): number | null {
  const touched = after.weightSets.filter((set) => !before.weightSets.includes(set));
  return touched.length === 1 && !touched[0].basket ? touched[0].id : null;
}

export function importingHandlers(workspace: Workspace): Handlers<typeof importingRequests> {
  const pending = new PendingImport(workspace);
  const blank = emptyDocument();
  const current = (): Document => (workspace.open ? workspace.document : blank);
  const withProgress = workspace.withProgress.bind(workspace);
  let latest: { key: string; plan: PlannedImport } | null = null;

  /** The plan that was shown is the one applied, with nothing read or computed again. */
  async function planned(items: ImportItem[], whole: boolean): Promise<PlannedImport> {
    const [document, key] = [current(), JSON.stringify(items)];
    if (latest?.plan.before === document && latest.key === key && latest.plan.whole) return latest.plan;
    latest = null;
    const inputs: ImportInput[] = [];
    for (const item of items) inputs.push({ ...item, file: await pending.file(item.file) });
    latest = {
      key,
      plan: await planImport(document, inputs, { whole, remember: true, interactive: true, withProgress }),
    };
    return latest.plan;
  }

  return {
    "import.open": ({ file }) => pending.withUsualSheets(current(), file),
    "import.addSheet": ({ file, sheet }) => pending.addSheet(file, sheet),
    async "import.sheets"({ file }) {
      const { name, path } = workspace.file(file, "read");
      const { open } = await openWithProgress(workspace, { name, path });
      return open instanceof Refusal || open.source.format === "text"
        ? []
        : open.source.sheets.map((sheet) => sheet.name);
    },
    "import.paste": ({ text }) => pending.paste(text),
    async "import.plan"({ items, whole }) {
      const plan = await planned(items, whole);
      const handles = items.map(({ file }) => file);
      return withProgress("Finding what changes", () => describePlan(plan, handles));
    },
    async "import.apply"({ items }) {
      const plan = await planned(items, true);
      const change = changeOf(plan);
      if (!workspace.open)
        workspace.begin({ document: plan.before, history: [] }, nameOfNewProject(plan.files, change.document));
      workspace.apply(change);
      for (const { file } of plan.files) if (file.path !== null) workspace.sourcePaths.add(file.path);
      return { summary: change.summary, weightSet: setToShow(plan.before, change.document) };
    },
    "import.end": () => {
      pending.clear();
      latest = null;
    },
  };
}
