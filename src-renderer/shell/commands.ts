import { create } from "zustand";
import { activeGrid, finishEditing } from "../tree-grid/active-grid";
import { attempt } from "./ask";
import { type AppCommand, MENU_TITLES, registeredFeatures } from "./feature";
import { isProjectOpen, useApp } from "./state";

/** Counts the changes to the commands that come from a feature's own state, and not from `useApp` or `useGrid`. */
export const useMenuRevision = create<number>(() => 0);

export function refreshMenus(): void {
  useMenuRevision.setState((revision) => revision + 1, true);
}

export function allCommands(): AppCommand[] {
  return registeredFeatures().flatMap(({ commands = [] }) => (typeof commands === "function" ? commands() : commands));
}

export function findCommand(id: string): AppCommand | undefined {
  return allCommands().find((command) => command.id === id);
}

export function isEnabled(command: AppCommand): boolean {
  if (!isProjectOpen() && !command.withoutProject) return false;
  return (command.views?.includes(useApp.getState().view) ?? true) && (command.enabled?.() ?? true);
}

/** What is being typed in the grid is entered first, so that Save saves it. If it is refused, the command does not run. */
export function runCommand(id: string): void {
  async function run(): Promise<void> {
    if (!(await finishEditing())) return;
    const command = findCommand(id);
    if (command && isEnabled(command)) await command.run();
  }
  attempt(activeGrid()?.keys.holdDuring(run) ?? run());
}

export function inGroups(commands: AppCommand[]): AppCommand[][] {
  const groups = new Map<string, AppCommand[]>();
  for (const command of commands) {
    const key = `${command.menu} ${command.group}`;
    groups.set(key, [...(groups.get(key) ?? []), command]);
  }
  return [...groups.values()];
}

export function commandMenus(): { title: string; groups: AppCommand[][] }[] {
  const commands = allCommands();
  return MENU_TITLES.map((title) => ({
    title,
    groups: inGroups(commands.filter(({ menu }) => menu === title)),
  })).filter(({ groups }) => groups.length > 0);
}
