import { ChevronDown } from "lucide-react";
import { ContextMenu, DropdownMenu } from "radix-ui";
import { Fragment, type JSX } from "react";
import { activeGrid } from "../tree-grid/active-grid";
import { Button } from "../ui/Button";
import { allCommands, inGroups, isEnabled, runCommand, useMenuRevision } from "./commands";
import type { AppCommand } from "./feature";
import { describeShortcut } from "./shortcuts";

interface ItemsProps {
  kind: typeof DropdownMenu | typeof ContextMenu;
  /** Asked as the menu opens, and again after `refreshMenus`. */
  include: (command: AppCommand) => boolean;
}

export function CommandItems({ kind: Menu, include }: ItemsProps): JSX.Element[] {
  useMenuRevision();
  return inGroups(allCommands().filter(include)).map((group, i) => (
    <Fragment key={group[0].id}>
      {i > 0 && <Menu.Separator className="menu-separator" />}
      {group.map((command) => (
        // The menu closes first, so that it cannot take the focus back from what the command opens.
        <Menu.Item
          key={command.id}
          className="menu-item"
          disabled={!isEnabled(command)}
          onSelect={() => setTimeout(() => runCommand(command.id))}
        >
          {command.title}
          {command.shortcut && <kbd>{describeShortcut(command.shortcut)}</kbd>}
        </Menu.Item>
      ))}
    </Fragment>
  ));
}

export function returnToGrid(event: Event): void {
  const grid = activeGrid();
  if (!grid) return;
  event.preventDefault();
  grid.focusIfIdle();
}

/** A toolbar button that drops down some of the commands. */
export function CommandMenu({ title, include }: { title: string } & Pick<ItemsProps, "include">): JSX.Element {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button>
          {title}
          <ChevronDown aria-hidden />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={returnToGrid}
        >
          <CommandItems kind={DropdownMenu} include={include} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
