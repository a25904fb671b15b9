import type { MenuItemConstructorOptions as NativeItem } from "electron";
import { FIELD_EDITS, type FieldEdit } from "../../src-main/contract/field-edits";
import type { Menu, MenuItem } from "../../src-main/contract/transport";

export interface MenuActions {
  run(id: string): void;
  /** On a Mac, edits whichever field has the focus, in the page or in a sheet. */
  editField(edit: FieldEdit): void;
  /** Whether a native Mac dialog (a sheet) is open on the window. The menu bar can still be used meanwhile. */
  sheetIsOpen(): boolean;
}

const CLIPBOARD = ["cut", "copy", "paste"] as const;
const TEXT_EDITS = ["undo", "redo", ...CLIPBOARD, "selectAll"] as const;
const SEPARATOR: NativeItem = { type: "separator" };
/** The role's own key is Plus, which on many keyboards needs Shift. */
const ZOOM_IN_UNSHIFTED: NativeItem = { role: "zoomIn", accelerator: "CmdOrCtrl+=", visible: false };

function acceleratorOf(shortcut: string): string {
  return shortcut
    .replace("Mod", "CmdOrCtrl")
    .replace("Arrow", "")
    .replace(/(^|\+)\+$/, "$1Plus")
    .replace(/ $/, "Space");
}

/**
 * The page handles its own shortcuts, so the menu only shows them. A Mac cannot do that: there a key that the page lets
 * pass goes on to the menu, which is also how a text field gets its undo and its clipboard.
 */
function nativeItem({ id, title, shortcut, enabled }: MenuItem, mac: boolean, actions: MenuActions): NativeItem {
  const shown = {
    label: title.replaceAll("&", "&&"),
    accelerator: shortcut && (!mac || shortcut.includes("Mod")) ? acceleratorOf(shortcut) : undefined,
    registerAccelerator: false,
  };
  // A role goes to whatever has the focus. The page answers the clipboard's own events, in the grid and in a field alike.
  const role = CLIPBOARD.find((edit) => id === `edit.${edit}`);
  if (role) return { ...shown, role };
  const fieldEdit = FIELD_EDITS[id];
  return {
    ...shown,
    enabled: enabled || fieldEdit !== undefined,
    click: (_item, _window, { triggeredByAccelerator, metaKey }) => {
      // Electron reports Return and VoiceOver as accelerators too. Only a real accelerator here has Command held down.
      const notForPage = mac && ((triggeredByAccelerator && metaKey) || actions.sheetIsOpen());
      if (!notForPage) actions.run(id);
      else if (fieldEdit) actions.editField(fieldEdit);
    },
  };
}

/** Marks the first letter that no earlier menu has taken as the one that opens this menu with Alt. */
function withAccessKey(title: string, taken: Set<string>): string {
  const letter = title.split("").find((candidate) => !taken.has(candidate.toLowerCase()));
  if (letter === undefined) return title;
  taken.add(letter.toLowerCase());
  return title.replace(letter, `&${letter}`);
}

const roles = (names: NativeItem["role"][]): NativeItem[] => names.map((role) => ({ role }));

/** The page's menus, with the items that each system expects around them. */
export function menuTemplate(menus: Menu[], mac: boolean, actions: MenuActions): NativeItem[] {
  const ids = menus.flatMap(({ groups }) => groups.flat().map(({ id }) => id));
  const accessKeys = new Set<string>();
  const standard: Record<string, NativeItem[]> = {
    File: mac ? [] : roles(["quit"]),
    Edit: roles(TEXT_EDITS.filter((edit) => !ids.includes(`edit.${edit}`))),
    View: [...roles(["resetZoom", "zoomIn", "zoomOut", "togglefullscreen"]), ZOOM_IN_UNSHIFTED],
  };
  const missing = Object.keys(standard).filter((title) => !menus.some((menu) => menu.title === title));
  const template = [...missing.map((title) => ({ title, groups: [] })), ...menus].flatMap(
    (menu: Menu): NativeItem[] => {
      const groups = menu.groups.map((group) => group.map((item) => nativeItem(item, mac, actions)));
      const submenu = [...groups, standard[menu.title] ?? []]
        .flatMap((group) => (group.length > 0 ? [SEPARATOR, ...group] : []))
        .slice(1);
      if (submenu.length === 0) return [];
      if (!mac) return [{ label: withAccessKey(menu.title, accessKeys), submenu }];
      return [{ label: menu.title, submenu, ...(menu.title === "Help" && { role: "help" }) }];
    },
  );
  if (!mac) return template;
  const help = template.filter(({ role }) => role === "help");
  return [{ role: "appMenu" }, ...template.filter(({ role }) => role !== "help"), { role: "windowMenu" }, ...help];
}
