import { ChevronRight, Menu } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { JSX } from "react";
import { IconButton } from "../ui/Button";
import { CommandItems, returnToGrid } from "./CommandMenu";
import { commandMenus } from "./commands";

/** Stands in for the native menu bar in the browser host. */
export function MainMenu(): JSX.Element {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <IconButton icon={Menu} label="Menu" />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} onCloseAutoFocus={returnToGrid}>
          {commandMenus().map(({ title }) => (
            <DropdownMenu.Sub key={title}>
              <DropdownMenu.SubTrigger className="menu-item">
                {title}
                <ChevronRight aria-hidden />
              </DropdownMenu.SubTrigger>
              <DropdownMenu.Portal>
                <DropdownMenu.SubContent className="menu" collisionPadding={8}>
                  <CommandItems kind={DropdownMenu} include={({ menu }) => menu === title} />
                </DropdownMenu.SubContent>
              </DropdownMenu.Portal>
            </DropdownMenu.Sub>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
