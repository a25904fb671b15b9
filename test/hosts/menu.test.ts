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
  { title: "Help", groups: [[item("help.about")]] },
];

function build(mac) {
  const done = [];
  const template = menuTemplate(MENUS, mac, { run: (id) => done.push(id), editText: (edit) => done.push(edit) });
  const items = template.flatMap(({ submenu = [] }) => submenu);
  const named = (label) => items.find((other) => other.label === label);
  const press = (label, triggeredByAccelerator) => named(label).click(null, null, { triggeredByAccelerator });
  return { template, items, named, press, done };
}

test("on Windows and Linux shortcuts are shown and left to the page, beside the standard items", () => {
  const { template, items, named, press, done } = build(false);
  expect(template.map(({ label }) => label)).toEqual(["&File", "&Edit", "&View", "&Help"]);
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
  expect(named("edit.undo").enabled).toBe(false);
  press("file.save", false);
  press("edit.paste", false);
  expect(done).toEqual(["file.save", "paste"]);
});

test("on a Mac a key that the page let pass edits text, and never runs a command", () => {
  const { template, named, press, done } = build(true);
  expect(template.map(({ label, role }) => role ?? label)).toEqual([
    "appMenu",
    "File",
    "Edit",
    "View",
    "windowMenu",
    "help",
  ]);
  expect(named("up").accelerator).toBeUndefined();
  expect(named("edit.undo").enabled).toBe(true);
  for (const label of ["file.save", "edit.undo", "edit.paste"]) press(label, true);
  press("edit.undo", false);
  expect(done).toEqual(["undo", "paste"]);
});
