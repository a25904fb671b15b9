import { Popover } from "radix-ui";
import { type JSX, useLayoutEffect, useRef } from "react";
import { attempt } from "../shell/ask";
import { finishEditing, setEditorText } from "./editing";
import { focusGrid, useGrid } from "./state";

export function CellEditor({ header }: { header: string }): JSX.Element | null {
  const editing = useGrid((state) => state.editing);
  const input = useRef<HTMLInputElement>(null);
  const selected = editing?.selected;
  const refusal = editing?.refusal ?? null;

  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    if (selected || refusal) input.current?.select();
  }, [selected, refusal]);

  // When its row is scrolled away, the grid takes the keys, so the entry can still be finished.
  useLayoutEffect(() => {
    const element = input.current;
    return () => {
      if (document.activeElement === element) focusGrid();
    };
  }, []);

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
          onChange={(event) => setEditorText(event.target.value)}
          // Leaving for another window is no reason to enter half a figure.
          onBlur={({ relatedTarget }) => {
            if (document.hasFocus() && refusal === null && relatedTarget?.role !== "treegrid") attempt(finishEditing());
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
