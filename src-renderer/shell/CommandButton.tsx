import type { LucideIcon } from "lucide-react";
import type { JSX, ReactNode } from "react";
import { useGrid } from "../tree-grid/active-grid";
import { Button, IconButton } from "../ui/Button";
import { findCommand, isEnabled, runCommand, useMenuRevision } from "./commands";
import { describeShortcut } from "./shortcuts";
import { useApp } from "./state";

interface Props {
  id: string;
  /** With no children, the button is the icon alone. */
  icon?: LucideIcon;
  children?: ReactNode;
  primary?: boolean;
  /** Shown on hover in place of the command's title. */
  tip?: string;
}

/** A click leaves the focus in the grid, so that typing can go on. */
export function CommandButton({ id, icon, children, primary, tip }: Props): JSX.Element | null {
  const command = findCommand(id);
  const enabled = (): boolean => command !== undefined && isEnabled(command);
  // Any of these stores may change the answer.
  const [inApp, inGrid, inMenus] = [useApp(enabled), useGrid(enabled), useMenuRevision(enabled)];
  if (!command) return null;
  const shared = {
    disabled: !(inApp && inGrid && inMenus),
    title: (tip ?? command.title) + (command.shortcut ? ` (${describeShortcut(command.shortcut)})` : ""),
    onClick: () => runCommand(id),
    onMouseDown: (event: { preventDefault(): void }) => {
      if (document.activeElement?.closest(".tree-grid")) event.preventDefault();
    },
  };
  if (icon && !children) return <IconButton icon={icon} label={command.title} {...shared} />;
  return (
    <Button icon={icon} primary={primary} {...shared}>
      {children ?? command.title}
    </Button>
  );
}
