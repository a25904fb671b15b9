import { openDialog } from "../shell/dialogs";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";

interface Question {
  title: string;
  text: string;
  /** The label of the answer that loses nothing, which Enter gives. */
  safe: string;
  /** The label of the answer that gives something up. */
  drastic: string;
}

/** Gives nothing where the user cancels. */
export function askUser({ title, text, safe, drastic }: Question): Promise<"safe" | "drastic" | undefined> {
  return openDialog((close) => (
    <Dialog
      title={title}
      size="small"
      onClose={close}
      action={{ label: safe, run: () => close("safe") }}
      extra={<Button onClick={() => close("drastic")}>{drastic}</Button>}
    >
      <p>{text}</p>
    </Dialog>
  ));
}
