import { type JSX, useState } from "react";
import { ask } from "../shell/ask";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";

export function RenameColumnDialog({ column, close }: { column: string; close: () => void }): JSX.Element {
  const [name, setName] = useState(column);
  const run = (): Promise<void> => ask("classification.renameColumn", { column, name }).then(close);
  return (
    <Dialog size="small" title={`Rename the column ${column}`} onClose={close} action={{ label: "Rename", run }}>
      <TextField label="Name" value={name} onChange={setName} />
    </Dialog>
  );
}
