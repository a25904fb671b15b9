import type { JSX } from "react";
import { Dialog } from "../ui/Dialog";
import { Field } from "../ui/Field";

/** For a browser that lets a page read the clipboard only when the user pastes. */
export function PasteDialog({ close }: { close: (text?: string) => void }): JSX.Element {
  return (
    <Dialog title="Paste a table" size="small" onClose={close}>
      <Field
        label="Paste here"
        hint="Copy the cells with their header row, and paste them with the keyboard."
        control={(props) => (
          <textarea
            {...props}
            className="input"
            rows={4}
            onPaste={(event) => {
              event.preventDefault();
              close(event.clipboardData.getData("text/plain"));
            }}
          />
        )}
      />
    </Dialog>
  );
}
