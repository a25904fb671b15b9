import type { ChosenFile } from "../../src-main/contract/transport";
import { host } from "../host/connect";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import type { AppCommand } from "../shell/feature";
import { AboutDialog } from "./AboutDialog";
import { DecimalMarkDialog } from "./DecimalMarkDialog";
import { refreshOverview, useOverview } from "./overview";
import { printView, saveViewAsPdf } from "./printing";
import { leaveProject, save, saveAs } from "./saving";
import { UserDialog } from "./UserDialog";

/** A browser keeps these keys for its own tabs and windows. */
const onDesktop = (shortcut: string): string | undefined => (host.kind === "desktop" ? shortcut : undefined);

export const openProject = ({ handle }: ChosenFile): Promise<boolean> =>
  leaveProject((leaving) => ask("files.open", { ...leaving, file: handle }));

export const closeProject = (): Promise<boolean> => leaveProject((leaving) => ask("files.close", leaving));

function openingCommands(): AppCommand[] {
  const opening = { menu: "File", group: "open", withoutProject: true } as const;
  const { recent } = useOverview.getState();
  return [
    {
      ...opening,
      id: "file.new",
      title: "New project",
      shortcut: onDesktop("Mod+N"),
      run: () => leaveProject((leaving) => ask("files.new", leaving)),
    },
    {
      ...opening,
      id: "file.open",
      title: "Open a project…",
      shortcut: "Mod+O",
      run: async () => {
        const [file] = await host.chooseFiles("project");
        if (file) await openProject(file);
      },
    },
    ...(["prices", "portfolio"] as const).map((name) => ({
      ...opening,
      id: `file.sample.${name}`,
      title: name === "prices" ? "Open the sample price index" : "Open the sample portfolio",
      run: () => leaveProject((leaving) => ask("files.openSample", { ...leaving, name })),
    })),
    ...recent.map(({ id, name, folder }) => ({
      ...opening,
      group: "recent",
      id: `file.recent.${id}`,
      title: `Open ${name}${recent.some((other) => other.name === name && other.id !== id) ? ` in ${folder}` : ""}`,
      run: () => leaveProject((leaving) => ask("files.openRecent", { ...leaving, id })),
    })),
    {
      ...opening,
      group: "recent",
      id: "file.clearRecent",
      title: "Clear the recent projects",
      enabled: () => recent.length > 0,
      run: () => ask("files.clearRecent", {}).then(refreshOverview),
    },
  ];
}

export function fileCommands(): AppCommand[] {
  const saving = { menu: "File", group: "save" } as const;
  const printing = { menu: "File", group: "print" } as const;
  return [
    ...openingCommands(),
    { ...saving, id: "file.save", title: "Save", shortcut: "Mod+S", run: () => save() },
    { ...saving, id: "file.saveAs", title: "Save as…", shortcut: "Mod+Shift+S", run: () => saveAs() },
    { ...saving, id: "file.close", title: "Close the project", shortcut: onDesktop("Mod+W"), run: closeProject },
    { ...printing, id: "file.print", title: "Print…", shortcut: "Mod+P", run: printView },
    ...(host.savePdf ? [{ ...printing, id: "file.pdf", title: "Save as PDF…", run: saveViewAsPdf }] : []),
    {
      id: "file.user",
      title: "Your name…",
      menu: "File",
      group: "user",
      withoutProject: true,
      run: () => openDialog((close) => <UserDialog close={close} />),
    },
    {
      id: "file.decimalMark",
      title: "Decimal mark…",
      menu: "File",
      group: "user",
      withoutProject: true,
      run: () => openDialog((close) => <DecimalMarkDialog close={close} />),
    },
    {
      id: "help.about",
      title: "About Weighbridge",
      menu: "Help",
      group: "about",
      withoutProject: true,
      run: () => refreshOverview().then(() => openDialog((close) => <AboutDialog close={close} />)),
    },
  ];
}
