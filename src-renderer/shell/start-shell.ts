import { FIELD_EDITS } from "../../src-main/contract/field-edits";
import type { DecimalMark } from "../../src-main/contract/number-format";
import type { AppEvent } from "../../src-main/contract/transport";
import { host } from "../host/connect";
import { useGrid } from "../tree-grid/active-grid";
import { ask, attempt } from "./ask";
import { allCommands, commandMenus, findCommand, isEnabled, runCommand, useMenuRevision } from "./commands";
import { connection } from "./connection";
import { isDialogOpen } from "./dialogs";
import { registeredFeatures } from "./feature";
import { settleDecimalMark } from "./locale";
import { notify } from "./Notices";
import { reportError } from "./report-error";
import { isTextField, matchesShortcut } from "./shortcuts";
import { acceptSummary, useApp } from "./state";

/** Building the native menu is slow, so it waits until a run of changes has ended. */
const MENU_DELAY_MS = 100;

function runFromNativeMenu(id: string): void {
  const fieldEdit = FIELD_EDITS[id];
  // `execCommand` is deprecated, but nothing else reaches a field's own undo.
  if (fieldEdit && isTextField(document.activeElement)) document.execCommand(fieldEdit);
  else if (!isDialogOpen() || findCommand(id)?.overDialogs) runCommand(id);
}

function handleEvent(event: AppEvent): void {
  // The event of the page's own edit comes before its reply. Waiting keeps the headline and the rows in one frame.
  if (event.type === "changed") void connection.answered().then(() => acceptSummary(event.summary));
  if (event.type === "notice") notify(event.message);
  if (event.type === "command") runFromNativeMenu(event.id);
  if (event.type === "progress")
    useApp.setState({ progress: event.fraction === null ? null : { label: event.label, fraction: event.fraction } });
  for (const feature of registeredFeatures()) attempt(() => feature.onEvent?.(event));
}

/** The grid handles the keys pressed in it. These are the rest. */
function handleShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented) return;
  const command = allCommands().find(
    (candidate) =>
      candidate.shortcut &&
      matchesShortcut(candidate.shortcut, event) &&
      (candidate.overDialogs || !isDialogOpen()) &&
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

/** The host closes the window at once unless something is unsaved, being typed or under way. */
function guardWork(): void {
  let sent: boolean | undefined;
  for (const store of [useApp, useGrid]) {
    store.subscribe(() => {
      const { summary, progress } = useApp.getState();
      const guarded = Boolean(summary?.edited || progress || useGrid.getState().editing);
      if (guarded !== sent) host.guardClosing(guarded);
      sent = guarded;
    });
  }
}

export function startShell(): void {
  // Chromium raises an error event with no error for a harmless resize loop.
  addEventListener("error", (event) => event.error && reportError(event.error));
  addEventListener("unhandledrejection", (event) => reportError(event.reason));
  addEventListener("keydown", handleShortcut);
  mirrorToHost();
  guardWork();
  attempt(async () => {
    // Not through `ask`, whose reply may bring a summary and so draw figures before the mark is known.
    const [chosen, regional] = await Promise.all([host.request("files.decimalMark", {}), host.regionalMark()]);
    settleDecimalMark(chosen.outcome === "done" ? (chosen.answer as DecimalMark | null) : null, regional);
    acceptSummary(await ask("project.summary", {}));
    host.listen(handleEvent);
    for (const feature of registeredFeatures()) attempt(() => feature.start?.());
  });
}
