import { X } from "lucide-react";
import { Dialog as Modal } from "radix-ui";
import { type JSX, type ReactNode, useState } from "react";
import { Cancelled, type Problem, Refusal } from "../../src-main/contract/problem";
import { host } from "../host/connect";
import { Button, IconButton } from "./Button";
import { ProblemList } from "./ProblemList";

interface Props {
  title: string;
  description?: ReactNode;
  /** About 420, 560, 880 pixels wide, or nearly the whole window. */
  size?: "small" | "medium" | "large" | "full";
  onClose: () => void;
  /** The main button, which Enter presses. `run` closes the dialog itself; a refusal that it throws is shown inside. */
  action?: { label: string; disabled?: boolean; run: () => unknown };
  /** Other buttons, at the left of the footer. */
  extra?: ReactNode;
  children?: ReactNode;
}

function focusFirstControl(event: Event): void {
  const dialog = event.currentTarget as HTMLElement;
  const places = [
    ".dialog-body :is(input:not([type=radio]), input:checked, select, textarea):enabled",
    "[type=submit]:enabled",
    "footer > button",
  ];
  const first = places.map((place) => dialog.querySelector<HTMLElement>(place)).find(Boolean);
  if (!first) return;
  event.preventDefault();
  first.focus({ preventScroll: true });
  if (first instanceof HTMLInputElement && first.type === "text") first.select();
}

export function Dialog({ title, description, size = "medium", onClose, action, extra, children }: Props): JSX.Element {
  const [problems, setProblems] = useState<Problem[]>();
  const [busy, setBusy] = useState(false);

  function dismiss(): void {
    if (busy) host.cancel();
    onClose();
  }

  async function submit(): Promise<void> {
    if (!action || action.disabled || busy) return;
    setBusy(true);
    setProblems(undefined);
    try {
      await action.run();
    } catch (error) {
      if (error instanceof Refusal) setProblems(error.problems);
      // The browser's own `reportError` raises the window's error event, which the shell shows.
      else if (!(error instanceof Cancelled)) reportError(error);
    }
    setBusy(false);
  }

  return (
    <Modal.Root open onOpenChange={dismiss}>
      <Modal.Portal>
        <Modal.Overlay className="dialog-backdrop" />
        <Modal.Content
          className={`dialog dialog-${size}`}
          {...(description ? {} : { "aria-describedby": undefined })}
          onOpenAutoFocus={focusFirstControl}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <form
            aria-busy={busy}
            onSubmit={(event) => {
              event.preventDefault();
              event.stopPropagation();
              void submit();
            }}
          >
            <header>
              <Modal.Title>{title}</Modal.Title>
              <IconButton icon={X} label="Dismiss the dialog" tabIndex={-1} onClick={dismiss} />
              {description && <Modal.Description className="tone-muted">{description}</Modal.Description>}
            </header>
            <div className="dialog-body stack">{children}</div>
            <ProblemList problems={problems} />
            <footer>
              <div className="inline">{extra}</div>
              <Button onClick={dismiss}>{action ? "Cancel" : "Close"}</Button>
              {action && (
                <Button primary type="submit" disabled={action.disabled}>
                  {action.label}
                </Button>
              )}
            </footer>
          </form>
        </Modal.Content>
      </Modal.Portal>
    </Modal.Root>
  );
}
