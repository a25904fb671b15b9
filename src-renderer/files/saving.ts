import { withProjectExtension } from "../../src-main/contract/files-names";
import type { Params } from "../../src-main/contract/requests";
import { host } from "../host/connect";
import { ask } from "../shell/ask";
import { notify } from "../shell/Notices";
import { useApp } from "../shell/state";
import { askUser } from "./question";

const projectName = (): string => useApp.getState().summary?.name ?? "";

/** Says whether the project was saved, as `saveAs` does. */
export async function save(params: Params<"files.save"> = {}): Promise<boolean> {
  const outcome = await ask("files.save", params);
  if (outcome === "needs-destination") return saveAs();
  if (outcome === "saved") {
    notify(`Saved ${projectName()}.`);
    return true;
  }
  const answer = await askUser({
    title: "The file has changed on disk",
    text: `Someone or something else has written ${withProjectExtension(projectName())} since you opened it. Overwriting it loses their changes.`,
    safe: "Save a copy…",
    drastic: "Overwrite",
  });
  if (answer === "safe") return saveAs(`${projectName()} copy`);
  return answer === "drastic" && save({ ...params, overwrite: true });
}

export async function saveAs(name = projectName()): Promise<boolean> {
  const file = await host.chooseDestination("project", withProjectExtension(name));
  return file !== null && save({ file: file.handle });
}

/** Asks about unsaved work and then, unless the user stays, does what takes the project's place. */
export async function leaveProject(next: (leaving: { discard: boolean }) => Promise<unknown>): Promise<boolean> {
  let discard = false;
  if (useApp.getState().summary?.edited) {
    const answer = await askUser({
      title: `Save the changes to ${projectName()}?`,
      text: "If you do not save them, they are lost.",
      safe: "Save",
      drastic: "Don’t save",
    });
    discard = answer === "drastic";
    if (answer === undefined || (!discard && !(await save()))) return false;
  }
  await next({ discard });
  return true;
}
