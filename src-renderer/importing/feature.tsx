import "./importing.css";
import { doubtAmong } from "../../src-main/contract/doubtful-figure";
import { isProjectName } from "../../src-main/contract/files-names";
import { host } from "../host/connect";
import { ask, attempt } from "../shell/ask";
import { isDialogOpen, openDialog } from "../shell/dialogs";
import type { Feature } from "../shell/feature";
import { decimalMark } from "../shell/locale";
import { isTextField } from "../shell/shortcuts";
import { isProjectOpen, useApp } from "../shell/state";
import { askForMark } from "../tree-grid/paste-mark";
import { PasteDialog } from "./PasteDialog";
import { showImport } from "./show-import";

export async function importText(text: string | undefined): Promise<void> {
  if (text === undefined) return;
  // A spreadsheet copies cells between tabs, and writes them as the user's region does.
  const doubt =
    text.includes("\t") &&
    doubtAmong(
      text.split(/[\t\n]/).filter((cell) => !/\p{L}{4}/u.test(cell)),
      decimalMark,
    );
  const fixed = doubt ? { decimalMark: await askForMark(doubt) } : undefined;
  showImport([await ask("import.paste", { text })], { fixed });
}

const clipboardText = (): Promise<string | undefined> =>
  navigator.clipboard.readText().catch(() => openDialog<string>((close) => <PasteDialog close={close} />));

function holdsNothing(): boolean {
  const { summary } = useApp.getState();
  return !isProjectOpen() || (summary?.nodes === 0 && !summary.hasTable);
}

const importing = { menu: "File", group: "import", withoutProject: true } as const;

export const importingFeature: Feature = {
  commands: [
    {
      ...importing,
      id: "import.files",
      title: "Import files…",
      run: async () => showImport(await host.chooseFiles("import")),
    },
    {
      ...importing,
      id: "import.paste",
      title: "Import a table from the clipboard…",
      run: async () => importText(await clipboardText()),
    },
  ],
  start: () =>
    document.addEventListener("paste", (event) => {
      if (!event.defaultPrevented && holdsNothing() && !isDialogOpen() && !isTextField(event.target))
        attempt(importText(event.clipboardData?.getData("text/plain")));
    }),
  onEvent: (event) => event.type === "open" && showImport(event.files.filter(({ name }) => !isProjectName(name))),
  onDrop: async (files) => {
    showImport(await host.adoptFiles(files));
    return true;
  },
};
