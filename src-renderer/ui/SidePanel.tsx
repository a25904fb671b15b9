import "./side-panel.css";
import { X } from "lucide-react";
import type { JSX, ReactNode } from "react";
import { IconButton } from "./Button";

interface Props {
  title: string;
  onClose: () => void;
  /** Called when the user leaves a field or starts a shortcut, so that Save and Undo see what was typed. */
  onPause?: () => void;
  children: ReactNode;
}

const takeFocus = (panel: HTMLElement | null): void => panel?.focus({ preventScroll: true });

/** Settings that stand in the inspector's place, beside the figures that they change. */
export function SidePanel({ title, onClose, onPause, children }: Props): JSX.Element {
  return (
    <section
      key={title}
      ref={takeFocus}
      className="inspector side-panel"
      aria-label={title}
      tabIndex={-1}
      onBlur={onPause}
      onKeyDown={(event) => {
        if (event.ctrlKey || event.metaKey || event.key === "Enter") onPause?.();
        if (event.key === "Escape") onClose();
      }}
    >
      <header>
        <h2>{title}</h2>
        <IconButton icon={X} label="Close the panel" onClick={onClose} />
      </header>
      <div className="stack">{children}</div>
    </section>
  );
}
