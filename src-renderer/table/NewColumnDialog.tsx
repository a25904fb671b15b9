import { type JSX, useState } from "react";
import type { TableSettings } from "../../src-main/contract/table";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";
import { Choice } from "../ui/Select";
import { FormulaField } from "./FormulaField";
import { formulaNames, shownView } from "./state";

type Kind = "formula" | "numbers" | "text";

const HOLDINGS = [
  { value: "numbers", label: "Numbers", hint: "Typed or pasted into the leaves, and rolled up." },
  { value: "text", label: "Text", hint: "Such as an owner or a note." },
] as const;

function NewColumnDialog({
  first,
  data,
  close,
}: {
  first: Kind;
  data: TableSettings["data"];
  close: () => void;
}): JSX.Element {
  const [kind, setKind] = useState(first);
  const [name, setName] = useState("");
  const [formula, setFormula] = useState("");
  const column = kind === "formula" ? { kind, name, formula } : { kind, name };
  return (
    <Dialog
      title={kind === "formula" ? "Add a formula column" : "Add an empty column"}
      onClose={close}
      action={{ label: "Add", run: () => ask("table.addColumn", { view: shownView(), column }).then(close) }}
    >
      <TextField label="Name" value={name} onChange={setName} />
      {kind === "formula" ? (
        <FormulaField use="column" data={data} value={formula} onChange={setFormula} />
      ) : (
        <Choice<Kind> label="It holds" value={kind} options={HOLDINGS} onChange={setKind} />
      )}
    </Dialog>
  );
}

export function showNewColumn(kind: Kind, settings: TableSettings): void {
  void openDialog((close) => <NewColumnDialog first={kind} data={formulaNames(settings)} close={close} />);
}
