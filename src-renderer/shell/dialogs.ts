import type { ReactNode } from "react";
import { create } from "zustand";

interface OpenDialog {
  id: number;
  content: ReactNode;
}

export const useDialogs = create(() => ({
  open: [] as OpenDialog[],
  nextId: 0,
  /** A fault often brings others after it, and only the first is shown. */
  showsFault: false,
}));

/** Shows a dialog until it calls `close`, and gives what it was closed with. */
export function openDialog<Result = void>(
  render: (close: (result?: Result) => void) => ReactNode,
): Promise<Result | undefined> {
  const id = useDialogs.getState().nextId;
  const opener = document.activeElement;
  return new Promise((resolve) => {
    const content = render((result) => {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.id !== id) }));
      // The dialog holds the focus until it has left the page.
      setTimeout(() => {
        if (opener instanceof HTMLElement && document.activeElement === document.body)
          opener.focus({ preventScroll: true });
        resolve(result);
      });
    });
    useDialogs.setState(({ open }) => ({ open: [...open, { id, content }], nextId: id + 1 }));
  });
}

export function isDialogOpen(): boolean {
  return useDialogs.getState().open.length > 0;
}
