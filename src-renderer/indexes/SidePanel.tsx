import { X } from "lucide-react";
import type { JSX, ReactNode } from "react";
import { focusGrid } from "../tree-grid/state";
import { IconButton } from "../ui/Button";
import { useIndexes } from "./state";

function close(): void {
  useIndexes.setState({ panel: null });
  focusGrid();
}

const takeFocus = (panel: HTMLElement | null): void => panel?.focus({ preventScroll: true });

/** It stands in the inspector's place, beside the figures that it changes. */
export function SidePanel({ title, children }: { title: string; children: ReactNode }): JSX.Element {
  return (
    <section
      key={title}
      ref={takeFocus}
      className="inspector indexes-panel"
      aria-label={title}
      tabIndex={-1}
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <header>
        <h2>{title}</h2>
        <IconButton icon={X} label="Close the panel" onClick={close} />
      </header>
      <div className="stack">{children}</div>
    </section>
  );
}
