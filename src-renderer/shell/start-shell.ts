import type { AppEvent } from "../../src-main/contract/transport";
import { host } from "../host/connect";
import { useGrid } from "../tree-grid/state";
import { ask, attempt } from "./ask";
import { allCommands, commandMenus, isEnabled, runCommand, useMenuRevision } from "./commands";
import { isDialogOpen } from "./dialogs";
import { registeredFeatures } from "./feature";
import { notify } from "./Notices";
import { reportError } from "./report-error";
import { isTextField, matchesShortcut } from "./shortcuts";
import { acceptSummary, useApp } from "./state";

const MENU_DELAY_MS = 100;

function handleEvent(event: AppEvent): void {
  if (event.type === "changed") acceptSummary(event.summary);
  if (event.type === "notice") notify(event.message);
  if (event.type === "command" && !isDialogOpen()) runCommand(event.id);
  if (event.type === "progress")
    useApp.setState({ progress: event.fraction === null ? null : { label: event.label, fraction: event.fraction } });
  for (const feature of registeredFeatures()) attempt(() => feature.onEvent?.(event));
}

/** The grid handles the keys pressed in it. These are the rest. */
function handleShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || isDialogOpen()) return;
  const command = allCommands().find(
    (candidate) =>
      candidate.shortcut &&
      matchesShortcut(candidate.shortcut, event) &&
      candidate.shortcutIn !== "grid" &&
      !(candidate.shortcutIn === "outside-fields" && isTextField(event.target)) &&
      isEnabled(candidate),
  );
  if (!command) return;
  event.preventDefault();
  runCommand(command.id);
}

/** Keeps the host's title and menus in step with the page. */
function mirrorToHost(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let sent = "";
  function sendMenus(): void {
    const menus = commandMenus().map(({ title, groups }) => ({
      title,
      groups: groups.map((group) =>
        group.map((command) => ({
          id: command.id,
          title: command.title,
          shortcut: command.shortcut,
          enabled: isEnabled(command),
        })),
      ),
    }));
    if (JSON.stringify(menus) !== sent) host.setMenus(menus);
    sent = JSON.stringify(menus);
  }
  for (const store of [useApp, useGrid, useMenuRevision]) {
    store.subscribe(() => {
      clearTimeout(timer);
      timer = setTimeout(sendMenus, MENU_DELAY_MS);
    });
  }
  useApp.subscribe(({ summary }, { summary: earlier }) => {
    if (!summary || (summary.name === earlier?.name && summary.edited === earlier.edited)) return;
    host.setTitle(
      summary.name ? `${summary.name}${summary.edited ? " · edited" : ""} – Weighbridge` : "Weighbridge",
      summary.edited,
    );
  });
}

export function startShell(): void {
  // Chromium raises an error event with no error for a harmless resize loop.
  addEventListener("error", (event) => event.error && reportError(event.error));
  addEventListener("unhandledrejection", (event) => reportError(event.reason));
  addEventListener("keydown", handleShortcut);
  mirrorToHost();
  attempt(async () => {
    acceptSummary(await ask("project.summary", {}));
    host.listen(handleEvent);
    for (const feature of registeredFeatures()) attempt(() => feature.start?.());
  });
}
