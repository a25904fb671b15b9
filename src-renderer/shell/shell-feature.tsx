import { ask } from "./ask";
import { CommandPalette } from "./CommandPalette";
import { runCommand } from "./commands";
import { openDialog } from "./dialogs";
import { type AppCommand, type Feature, registeredViews } from "./feature";
import { notify } from "./Notices";
import { useCollapsed } from "./window-size";
import { ShortcutSheet } from "./ShortcutSheet";
import { showInspector, showView, useApp } from "./state";

function stepCommand(step: "undo" | "redo", title: string, shortcut: string, done: string): AppCommand {
  const summaryOfStep = (): string | null => useApp.getState().summary?.[step] ?? null;
  return {
    id: `edit.${step}`,
    title,
    menu: "Edit",
    group: "history",
    shortcut,
    shortcutIn: "outside-fields",
    enabled: () => summaryOfStep() !== null,
    run: async () => {
      const summary = summaryOfStep();
      await ask(`project.${step}`, {});
      notify(`${done}: ${summary}`);
    },
  };
}

function viewCommands(): AppCommand[] {
  return registeredViews().map(({ id, title }, i) => ({
    id: `view.${id}`,
    title,
    menu: "View",
    group: "views",
    shortcut: `Mod+${i + 1}`,
    run: () => showView(id),
  }));
}

async function showPalette(): Promise<void> {
  const id = await openDialog<string>((close) => <CommandPalette close={close} />);
  if (id) runCommand(id);
}

export const shellFeature: Feature = {
  commands: () => [
    stepCommand("undo", "Undo", "Mod+Z", "Undone"),
    stepCommand("redo", "Redo", "Mod+Shift+Z", "Redone"),
    ...viewCommands(),
    {
      id: "view.inspector",
      title: "Show or hide the inspector",
      menu: "View",
      group: "panels",
      shortcut: "Mod+I",
      run: () => showInspector(useCollapsed.getState().inspector || !useApp.getState().inspectorOpen),
    },
    {
      id: "help.palette",
      title: "Find a command…",
      menu: "Help",
      group: "help",
      shortcut: "Mod+K",
      withoutProject: true,
      run: showPalette,
    },
    {
      id: "help.shortcuts",
      title: "Keyboard shortcuts",
      menu: "Help",
      group: "help",
      shortcut: "Shift+F1",
      withoutProject: true,
      run: () => openDialog((close) => <ShortcutSheet close={close} />),
    },
  ],
};
