import { Popover } from "radix-ui";
import { type JSX, useLayoutEffect, useRef } from "react";
import { useStore } from "zustand";
import { attempt } from "../shell/ask";
import type { Grid } from "./grid";

export function CellEditor({ grid, header }: { grid: Grid; header: string }): JSX.Element | null {
  const editing = useStore(grid.store, (state) => state.editing);
  const input = useRef<HTMLInputElement>(null);
  const selected = editing?.selected;
  const refusal = editing?.refusal ?? null;

  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    if (selected || refusal) input.current?.select();
  }, [selected, refusal]);

  // The grid takes the focus back when the editor closes, and when its row is scrolled away with the entry unfinished.
  useLayoutEffect(() => {
    const element = input.current;
    return () => {
      if (document.activeElement === element) grid.focus();
    };
  }, [grid]);

  if (!editing) return null;
  return (
    <Popover.Root open={refusal !== null}>
      <Popover.Anchor asChild>
        <input
          ref={input}
          className="cell-editor"
          aria-label={`Edit ${header}`}
          aria-invalid={refusal !== null}
          autoComplete="off"
          spellCheck={false}
          value={editing.text}
          onChange={(event) => grid.editor.setText(event.target.value)}
          // Leaving for another window is no reason to enter half a figure.
          onBlur={({ relatedTarget }) => {
            if (document.hasFocus() && refusal === null && relatedTarget?.role !== "treegrid")
              attempt(grid.editor.finish());
          }}
        />
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          className="popover cell-refusal"
          role="alert"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {refusal}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
