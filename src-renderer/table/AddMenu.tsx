import { Plus } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { Fragment, type JSX } from "react";
import { attempt } from "../shell/ask";
import { Button } from "../ui/Button";

interface Entry {
  title: string;
  run: () => unknown;
}

/** A button that offers things to add, with a rule between the groups. */
export function AddMenu({ title, groups }: { title: string; groups: Entry[][] }): JSX.Element {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button icon={Plus}>{title}</Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        {/* Keys in the menu are its own, although React would pass them up to the panel. */}
        <DropdownMenu.Content
          className="menu"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onKeyDown={(event) => event.stopPropagation()}
        >
          {groups
            .filter((group) => group.length > 0)
            .map((group, i) => (
              <Fragment key={i}>
                {i > 0 && <DropdownMenu.Separator className="menu-separator" />}
                {group.map((entry, j) => (
                  <DropdownMenu.Item
                    key={j}
                    className="menu-item"
                    onSelect={() => setTimeout(() => attempt(entry.run))}
                  >
                    {entry.title}
                  </DropdownMenu.Item>
                ))}
              </Fragment>
            ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
