import { ChevronDown } from "lucide-react";
import { Popover } from "radix-ui";
import type { JSX, ReactNode } from "react";
import { Button } from "../ui/Button";

interface Props extends Pick<Popover.PopoverProps, "open" | "onOpenChange"> {
  /** The name of what opens, and the button's text unless `text` is given. */
  label: string;
  text?: string;
  /** Whether something inside departs from the default. */
  active?: boolean;
  children: ReactNode;
}

export function PopoverButton({ label, text, active, children, ...openness }: Props): JSX.Element {
  return (
    <Popover.Root {...openness}>
      <Popover.Trigger asChild>
        <Button aria-label={text && `${label}: ${text}`} title={text && label} data-active={active || undefined}>
          <span className="popover-button-text">{text ?? label}</span>
          <ChevronDown aria-hidden />
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="popover stack" aria-label={label} align="start" sideOffset={4} collisionPadding={8}>
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
