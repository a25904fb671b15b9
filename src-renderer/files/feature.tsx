import "./files.css";
import { isProjectName, withProjectExtension } from "../../src-main/contract/files-names";
import { Refusal } from "../../src-main/contract/problem";
import type { ChosenFile } from "../../src-main/contract/transport";
import { host } from "../host/connect";
import { projectChooser } from "../host/project-choice";
import { attempt } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import type { Feature } from "../shell/feature";
import { useApp } from "../shell/state";
import { finishEditing, useGrid } from "../tree-grid/active-grid";
import { closeProject, fileCommands, openProject } from "./commands";
import { refreshOverview } from "./overview";
import { ProjectChooser } from "./ProjectChooser";
import { RecoveryOffer } from "./recovery-offer";
import { StartSection } from "./StartSection";

const recoveryOffer = new RecoveryOffer();

function onlyProject<File extends { name: string }>(files: File[]): File | undefined {
  const projects = files.filter(({ name }) => isProjectName(name));
  if (projects.length > 1) throw new Refusal("Only one project can be open at a time. Choose one of them.");
  return projects[0];
}

async function openNamed(files: ChosenFile[]): Promise<void> {
  const project = onlyProject(files);
  if (!project) return;
  const recovered = await recoveryOffer.recovered();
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

// Set here and not in `start`, because the shortcut that opens a project works before then.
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
    return recoveryOffer.make();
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
