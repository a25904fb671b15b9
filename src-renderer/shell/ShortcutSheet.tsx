import type { JSX } from "react";
import { GRID_KEYS } from "../tree-grid/keys";
import { Dialog } from "../ui/Dialog";
import { Facts } from "../ui/Facts";
import { commandMenus } from "./commands";
import { describeShortcut } from "./shortcuts";

export function ShortcutSheet({ close }: { close: () => void }): JSX.Element {
  const sections = [
    { title: "In the grid", keys: GRID_KEYS },
    ...commandMenus().map(({ title, groups }) => ({
      title,
      keys: groups
        .flat()
        .flatMap((command) => (command.shortcut ? { title: command.title, shortcut: command.shortcut } : [])),
    })),
  ].filter(({ keys }) => keys.length > 0);
  return (
    <Dialog title="Keyboard shortcuts" size="large" onClose={close}>
      <div className="shortcut-sheet" tabIndex={0} role="group" aria-label="Shortcuts">
        {sections.map(({ title, keys }) => (
          <section key={title}>
            <h3>{title}</h3>
            <Facts
              facts={keys.map((key) => [key.title, <kbd key={key.title}>{describeShortcut(key.shortcut)}</kbd>])}
            />
          </section>
        ))}
      </div>
    </Dialog>
  );
}
