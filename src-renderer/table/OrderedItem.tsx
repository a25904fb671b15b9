import { ArrowDown, ArrowUp, X } from "lucide-react";
import type { JSX, ReactNode } from "react";
import { IconButton } from "../ui/Button";

interface Props {
  name: string;
  index: number;
  count: number;
  onMove: (to: number) => void;
  onRemove: () => void;
  children: ReactNode;
}

/** One of a list that can be put in order. At an end, a button keeps the focus but does nothing. */
export function OrderedItem({ name, index, count, onMove, onRemove, children }: Props): JSX.Element {
  const mover = (to: number): { "aria-disabled": boolean; onClick: () => void } => ({
    "aria-disabled": to < 0 || to >= count,
    onClick: () => to >= 0 && to < count && onMove(to),
  });
  return (
    <li>
      {children}
      <IconButton icon={ArrowUp} label={`Move ${name} up`} {...mover(index - 1)} />
      <IconButton icon={ArrowDown} label={`Move ${name} down`} {...mover(index + 1)} />
      <IconButton
        icon={X}
        label={`Remove ${name}`}
        onClick={({ currentTarget }) => {
          // The button is about to go, so the focus moves on to what follows the list.
          (currentTarget.closest("ol")?.nextElementSibling as HTMLElement | null)?.focus();
          onRemove();
        }}
      />
    </li>
  );
}
