import { ArrowDown, ArrowUp, X } from "lucide-react";
import type { JSX, ReactNode } from "react";
import { focusGrid } from "../tree-grid/state";
import { IconButton } from "../ui/Button";
import { useTable } from "./state";

interface Props {
  title: string;
  /** Called when the user leaves a field or starts a shortcut, so that Save and Undo see what was typed. */
  onPause?: () => void;
  children: ReactNode;
}

function closePanel(): void {
  useTable.setState({ panel: null });
  focusGrid();
}

/** Settings beside the table, which shows each change as it is made. */
export function Panel({ title, onPause, children }: Props): JSX.Element {
  return (
    <section
      className="table-panel"
      aria-label={title}
      onBlur={onPause}
      onKeyDown={(event) => {
        if (event.ctrlKey || event.metaKey || event.key === "Enter") onPause?.();
        if (event.key === "Escape") closePanel();
      }}
    >
      <header>
        <h2>{title}</h2>
        <IconButton icon={X} label="Close the panel" onClick={closePanel} />
      </header>
      <div className="stack">{children}</div>
    </section>
  );
}

interface ItemProps {
  name: string;
  index: number;
  count: number;
  onMove: (to: number) => void;
  onRemove: () => void;
  children: ReactNode;
}

/** One of a list that can be put in order. At an end, a button keeps the focus but does nothing. */
export function OrderedItem({ name, index, count, onMove, onRemove, children }: ItemProps): JSX.Element {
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
