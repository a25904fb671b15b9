import { type JSX, useState } from "react";
import { ask } from "../shell/ask";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";
import { Choice } from "../ui/Select";

const KINDS = [
  { value: "text", label: "Text", hint: "The leaves can be regrouped by it." },
  { value: "number", label: "Numbers", hint: "The Table view rolls them up." },
] as const;

/** Renames `column`, or without one adds a column. */
export function ColumnDialog({ column, close }: { column?: string; close: () => void }): JSX.Element {
  const [name, setName] = useState(column ?? "");
  const [kind, setKind] = useState<"text" | "number">("text");
  const run = (): Promise<void> =>
    column === undefined
      ? ask("classification.addColumn", { name, kind })
      : ask("classification.renameColumn", { column, name });
  return (
    <Dialog
      size="small"
      title={column === undefined ? "Add a column" : `Rename the column ${column}`}
      onClose={close}
      action={{ label: column === undefined ? "Add" : "Rename", run: () => run().then(close) }}
    >
      <TextField label="Name" value={name} onChange={setName} />
      {column === undefined && <Choice label="It holds" value={kind} options={KINDS} onChange={setKind} />}
    </Dialog>
  );
}
