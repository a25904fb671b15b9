import { expect, test } from "vitest";
import { menuTemplate } from "../../app/desktop/menu";

const item = (id, shortcut, enabled = true) => ({ id, title: id, shortcut, enabled });
const MENUS = [
  { title: "File", groups: [[item("file.save", "Mod+S")], [item("R&D")]] },
  {
    title: "Edit",
    groups: [[item("edit.undo", "Mod+Z", false), item("edit.paste", "Mod+V"), item("up", "Alt+ArrowUp")]],
  },
  { title: "View", groups: [] },
  { title: "Export", groups: [[item("export.view")]] },
  { title: "Help", groups: [[item("help.about")]] },
];

const MOUSE = { triggeredByAccelerator: false, metaKey: false };
const RETURN_KEY = { triggeredByAccelerator: true, metaKey: false };
const SHORTCUT = { triggeredByAccelerator: true, metaKey: true };

function build(mac, sheet = false) {
  const done = [];
  const template = menuTemplate(MENUS, mac, {
    run: (id) => done.push(id),
    editField: (edit) => done.push(edit),
    sheetIsOpen: () => sheet,
  });
  const items = template.flatMap(({ submenu = [] }) => submenu);
  const named = (label) => items.find((other) => other.label === label);
  const press = (label, how) => named(label).click(null, null, how);
  return { template, items, named, press, done };
}

test("on Windows and Linux shortcuts are shown and left to the page, beside the standard items", () => {
  const { template, items, named, press, done } = build(false);
  expect(template.map(({ label }) => label)).toEqual(["&File", "&Edit", "&View", "E&xport", "&Help"]);
  expect(template[0].submenu.map(({ label, role, type }) => label ?? role ?? type)).toEqual([
    "file.save",
    "separator",
    "R&&D",
    "separator",
    "quit",
  ]);
  expect(items.map(({ role }) => role)).toEqual(expect.arrayContaining(["zoomIn", "zoomOut", "resetZoom"]));
  expect(named("file.save")).toMatchObject({ accelerator: "CmdOrCtrl+S", registerAccelerator: false });
  expect(named("up").accelerator).toBe("Alt+Up");
  expect(items).toContainEqual({ role: "zoomIn", accelerator: "CmdOrCtrl+=", visible: false });
  expect(named("edit.paste").role).toBe("paste");
  press("file.save", MOUSE);
  press("file.save", RETURN_KEY);
  expect(done).toEqual(["file.save", "file.save"]);
});

test("on a Mac a key that the page let pass edits text, and never runs a command", () => {
  const { template, named, press, done } = build(true);
  expect(template.map(({ label, role }) => role ?? label)).toEqual([
    "appMenu",
    "File",
    "Edit",
    "View",
    "Export",
    "windowMenu",
    "help",
  ]);
  expect(named("up").accelerator).toBeUndefined();
  expect(named("edit.undo").enabled).toBe(true);
  for (const label of ["file.save", "edit.undo"]) press(label, SHORTCUT);
  expect(done).toEqual(["undo"]);
});

test("on a Mac an item runs whether it is chosen with the mouse or with the keyboard", () => {
  const { press, done } = build(true);
  press("edit.undo", MOUSE);
  press("file.save", RETURN_KEY);
  expect(done).toEqual(["edit.undo", "file.save"]);
});

test("on a Mac the menu reaches a sheet's field, and nothing behind the sheet", () => {
  const { named, press, done } = build(true, true);
  expect(named("edit.paste")).toMatchObject({ role: "paste", accelerator: "CmdOrCtrl+V" });
  for (const label of ["file.save", "edit.undo"]) press(label, MOUSE);
  expect(done).toEqual(["undo"]);
});
