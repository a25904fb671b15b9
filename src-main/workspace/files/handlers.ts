import type { filesRequests } from "../../contract/files";
import { Refusal } from "../../contract/problem";
import type { Handlers } from "../../contract/request";
import { emptyDocument } from "../../project/document";
import { isInside, transfersFolder } from "../../storage/data-folder";
import { logError, logPath } from "../../storage/log";
import { ChangedOnDisk, type ProjectFile, readProject, writeProject } from "../../storage/project-file";
import { settingsIn } from "../../storage/settings";
import type { OpenProject, Workspace } from "../workspace";
import { projectNameOf, RecentProjects } from "./recent-projects";
import { Recovery } from "./recovery";

const SAMPLE_NAMES = { prices: "Sample price index", portfolio: "Sample portfolio" };

export function filesHandlers(workspace: Workspace): Handlers<typeof filesRequests> {
  const { dataFolder } = workspace.surroundings;
  const settings = settingsIn(dataFolder);
  const recent = new RecentProjects(settings);
  const files = new WeakMap<OpenProject, ProjectFile>();
  const currentFile = (): ProjectFile | null => (workspace.open && files.get(workspace.open)) ?? null;
  const recovery = new Recovery(workspace, files);
  workspace.user = settings.read().user;

  function checkNothingUnsaved(discard: boolean): void {
    if (workspace.open?.store.edited && !discard)
      throw new Refusal(`${workspace.open.name} has changes that are not saved. Save it or close it first.`);
  }

  async function linkToFile(file: ProjectFile): Promise<void> {
    workspace.open!.name = projectNameOf(file.path);
    files.set(workspace.open!, file);
    await recent.add(file.path);
  }

  async function open(path: string): Promise<void> {
    const name = projectNameOf(path);
    const { project, file } = await workspace.withProgress(`Opening ${name}`, (report) => readProject(path, report));
    workspace.begin(project, name);
    // A project that was dropped on a browser tab is a copy, and saving it asks where.
    if (!isInside(transfersFolder(dataFolder), path)) await linkToFile(file);
  }

  return {
    "files.overview": () => ({
      user: workspace.user,
      recoverable: recovery.offers(),
      recent: recent.list(),
      path: currentFile()?.path ?? null,
      log: logPath(dataFolder),
    }),
    "files.new": ({ discard }) => {
      checkNothingUnsaved(discard);
      workspace.begin({ document: emptyDocument(), history: [] }, "Untitled");
    },
    "files.open": ({ file, discard }) => {
      checkNothingUnsaved(discard);
      return open(workspace.file(file, "read").path);
    },
    "files.openRecent": ({ id, discard }) => {
      checkNothingUnsaved(discard);
      return open(recent.pathOf(id));
    },
    "files.openSample": ({ name, discard }) => {
      checkNothingUnsaved(discard);
      const sample = workspace.surroundings.samples?.[name];
      if (!sample) throw new Refusal("There is no such sample.");
      workspace.begin({ document: sample(), history: [] }, SAMPLE_NAMES[name]);
    },
    "files.recover": ({ id, discard }) => {
      checkNothingUnsaved(discard);
      return recovery.recover(id);
    },
    "files.discardRecovery": ({ id }) => recovery.discard(id),
    "files.close": ({ discard }) => {
      checkNothingUnsaved(discard);
      workspace.open = null;
    },
    "files.save": async ({ file, overwrite }) => {
      const { store } = workspace;
      const { project } = store;
      const current = currentFile();
      const path = file === undefined ? current?.path : workspace.file(file, "write").path;
      if (path === undefined) return "needs-destination";
      const seen = !overwrite && path === current?.path ? current : undefined;
      const label = `Saving ${projectNameOf(path)}`;
      const written = await workspace
        .withProgress(label, (report) => writeProject(path, project, report, seen))
        .catch((error: unknown) => (error instanceof ChangedOnDisk ? null : Promise.reject(error)));
      if (!written) return "changed-on-disk";
      store.markSaved(project);
      await linkToFile(written);
      await recovery.record();
      return "saved";
    },
    "files.clearRecent": () => settings.update({ recent: [] }),
    "files.setUser": async ({ name }) => {
      await settings.update({ user: name });
      workspace.user = name;
    },
    "files.decimalMark": () => settings.read().decimalMark,
    "files.setDecimalMark": ({ mark }) => settings.update({ decimalMark: mark }),
    "files.logError": ({ details }) => logError(dataFolder, "page", details),
  };
}
