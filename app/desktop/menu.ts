import type { MenuItemConstructorOptions as NativeItem } from "electron";
import type { Menu, MenuItem } from "../../src-main/contract/transport";

const TEXT_EDITS = {
  "Mod+Z": "undo",
  "Mod+Shift+Z": "redo",
  "Mod+X": "cut",
  "Mod+C": "copy",
  "Mod+V": "paste",
  "Mod+A": "selectAll",
} as const;
export type TextEdit = (typeof TEXT_EDITS)[keyof typeof TEXT_EDITS];

export interface MenuActions {
  run(id: string): void;
  editText(edit: TextEdit): void;
}

const CLIPBOARD = ["cut", "copy", "paste"] as const;
const SEPARATOR: NativeItem = { type: "separator" };

const textEditOf = ({ shortcut }: MenuItem): TextEdit | undefined =>
  Object.entries(TEXT_EDITS).find(([keys]) => keys.toLowerCase() === shortcut?.toLowerCase())?.[1];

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
function nativeItem(item: MenuItem, mac: boolean, actions: MenuActions): NativeItem {
  const { id, title, shortcut, enabled } = item;
  const textEdit = mac ? textEditOf(item) : undefined;
  const clipboard = CLIPBOARD.find((edit) => id === `edit.${edit}`);
  return {
    label: title.replaceAll("&", "&&"),
    enabled: enabled || (textEdit ?? clipboard) !== undefined,
    accelerator: shortcut && (!mac || shortcut.includes("Mod")) ? acceleratorOf(shortcut) : undefined,
    registerAccelerator: false,
    click: (_item, _window, { triggeredByAccelerator }) => {
      if (mac && triggeredByAccelerator) return textEdit && actions.editText(textEdit);
      // The page answers the clipboard's own events, in the grid and in a text field alike.
      if (clipboard) actions.editText(clipboard);
      else if (enabled) actions.run(id);
    },
  };
}

const roles = (names: NativeItem["role"][]): NativeItem[] => names.map((role) => ({ role }));

/** The page's menus, with the items that each system expects around them. */
export function menuTemplate(menus: Menu[], mac: boolean, actions: MenuActions): NativeItem[] {
  const taken = menus.flatMap(({ groups }) => groups.flat().map(textEditOf));
  const standard: Record<string, NativeItem[]> = {
    File: mac ? [] : roles(["quit"]),
    Edit: roles(Object.values(TEXT_EDITS).filter((edit) => !taken.includes(edit))),
    View: roles(["resetZoom", "zoomIn", "zoomOut", "togglefullscreen"]),
  };
  const missing = Object.keys(standard).filter((title) => !menus.some((menu) => menu.title === title));
  const template = [...missing.map((title) => ({ title, groups: [] })), ...menus].flatMap(
    (menu: Menu): NativeItem[] => {
      const groups = menu.groups.map((group) => group.map((item) => nativeItem(item, mac, actions)));
      const submenu = [...groups, standard[menu.title] ?? []]
        .flatMap((group) => (group.length > 0 ? [SEPARATOR, ...group] : []))
        .slice(1);
      if (submenu.length === 0) return [];
      if (!mac) return [{ label: `&${menu.title}`, submenu }];
      return [{ label: menu.title, submenu, ...(menu.title === "Help" && { role: "help" }) }];
    },
  );
  if (!mac) return template;
  const help = template.filter(({ role }) => role === "help");
  return [{ role: "appMenu" }, ...template.filter(({ role }) => role !== "help"), { role: "windowMenu" }, ...help];
}
