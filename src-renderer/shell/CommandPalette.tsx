import { Command } from "cmdk";
import { Dialog } from "radix-ui";
import type { JSX } from "react";
import { commandMenus, isEnabled } from "./commands";
import { describeShortcut } from "./shortcuts";

function holdsEveryWord(_id: string, search: string, keywords: string[] = []): number {
  const text = keywords.join(" ").toLowerCase();
  return Number(
    search
      .toLowerCase()
      .split(" ")
      .every((word) => text.includes(word)),
  );
}

export function CommandPalette({ close }: { close: (id?: string) => void }): JSX.Element {
  const menus = commandMenus()
    .map(({ title, groups }) => ({
      title,
      commands: groups.flat().filter((command) => isEnabled(command) && command.id !== "help.palette"),
    }))
    .filter(({ commands }) => commands.length > 0);
  return (
    <Dialog.Root open onOpenChange={() => close()}>
      <Dialog.Portal>
        <Dialog.Overlay className="dialog-backdrop" />
        <Dialog.Content
          className="dialog palette"
          aria-describedby={undefined}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Dialog.Title className="visually-hidden">Find a command</Dialog.Title>
          <Command label="Find a command" filter={holdsEveryWord} loop>
            <Command.Input placeholder="Type a command…" />
            <Command.List className="choices">
              <Command.Empty>No command here has those words.</Command.Empty>
              {menus.map(({ title, commands }) => (
                <Command.Group key={title} heading={title}>
                  {commands.map((command) => (
                    <Command.Item
                      key={command.id}
                      className="menu-item"
                      value={command.id}
                      keywords={[command.title, title]}
                      onSelect={() => close(command.id)}
                    >
                      {command.title}
                      {command.shortcut && <kbd>{describeShortcut(command.shortcut)}</kbd>}
                    </Command.Item>
                  ))}
                </Command.Group>
              ))}
            </Command.List>
          </Command>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
