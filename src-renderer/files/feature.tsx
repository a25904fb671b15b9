import "./files.css";
import type { RecoverableWork } from "../../src-main/contract/files";
import { isProjectName, withProjectExtension } from "../../src-main/contract/files-names";
import { Refusal } from "../../src-main/contract/problem";
import type { ChosenFile } from "../../src-main/contract/transport";
import { host } from "../host/connect";
import { projectChooser } from "../host/project-choice";
import { attempt } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import type { Feature } from "../shell/feature";
import { isProjectOpen, useApp } from "../shell/state";
import { finishEditing, useGrid } from "../tree-grid/active-grid";
import { Dialog } from "../ui/Dialog";
import { closeProject, fileCommands, openProject } from "./commands";
import { refreshOverview, useOverview } from "./overview";
import { ProjectChooser } from "./ProjectChooser";
import { RecoveryList } from "./RecoveryList";
import { StartSection } from "./StartSection";

/** The offer made at the start, for as long as it is unanswered. */
let offer: Promise<RecoverableWork | undefined> | undefined;

/** It is a dialog because after a crash the user may double-click the project, and never see the start screen. */
async function offerRecovery(): Promise<RecoverableWork | undefined> {
  await refreshOverview();
  if (isProjectOpen() || useOverview.getState().recoverable.length === 0) return undefined;
  return openDialog<RecoverableWork>((close) => (
    <Dialog
      title="Recover unsaved work?"
      description="Weighbridge stopped before this was saved. It stays on the start screen until you recover or discard it."
      onClose={close}
    >
      <RecoveryList onDone={close} />
    </Dialog>
  ));
}

function onlyProject<File extends { name: string }>(files: File[]): File | undefined {
  const projects = files.filter(({ name }) => isProjectName(name));
  if (projects.length > 1) throw new Refusal("Only one project can be open at a time. Choose one of them.");
  return projects[0];
}

async function openNamed(files: ChosenFile[]): Promise<void> {
  const project = onlyProject(files);
  if (!project) return;
  const recovered = await offer;
  if (recovered?.path && withProjectExtension(recovered.name) === project.name) return;
  if (await finishEditing()) await openProject(project);
}

async function answerClosing(): Promise<void> {
  let agreed = false;
  try {
    agreed = (await finishEditing()) && (await closeProject());
  } finally {
    host.answerClosing(agreed);
  }
}

/** The host has all that was entered, so only text still in a cell's editor could be lost with a tab. */
function guardTyping(event: BeforeUnloadEvent): void {
  const { editing } = useGrid.getState();
  if (editing && editing.text !== editing.draft) event.preventDefault();
}

// Shortcuts work before the features have started.
projectChooser.choose = async (access, suggestedName) =>
  (await openDialog<ChosenFile>((close) => <ProjectChooser {...{ access, suggestedName, close }} />)) ?? null;

export const filesFeature: Feature = {
  commands: fileCommands,
  StartSection,
  start: () => {
    if (host.kind === "browser") addEventListener("beforeunload", guardTyping);
    useApp.subscribe(({ summary }, { summary: earlier }) => {
      if (summary?.name !== earlier?.name) attempt(refreshOverview);
    });
    offer = offerRecovery().finally(() => (offer = undefined));
    return offer;
  },
  onEvent: async (event) => {
    if (event.type === "open") await openNamed(event.files);
    if (event.type === "closing") await answerClosing();
  },
  onDrop: async (files) => {
    const project = onlyProject(files);
    if (project) await openNamed(await host.adoptFiles([project]));
    return project !== undefined;
  },
};
