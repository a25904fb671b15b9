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
type AddedColumn = { kind: "formula"; name: string; formula: string } | { kind: "numbers" | "text"; name: string };

const EMPTY_KINDS = [
  { value: "numbers", label: "Numbers", hint: "Typed or pasted into the leaves, and rolled up in the Table view." },
  { value: "text", label: "Text", hint: "Such as an owner or a note. The leaves can be grouped by it." },
] as const;

interface Props {
  title: string;
  /** The kind that it opens with. An empty column can then be changed between numbers and text. */
  firstKind: Kind;
  /** What a formula can read. */
  names?: TableSettings["data"];
  add: (column: AddedColumn) => Promise<void>;
  close: () => void;
}

/** Adds a column to the classification or to the table. */
export function AddColumnDialog({ title, firstKind, names = [], add, close }: Props): JSX.Element {
  const [kind, setKind] = useState(firstKind);
  const [name, setName] = useState("");
  const [formula, setFormula] = useState("");
  const column = kind === "formula" ? { kind, name, formula } : { kind, name };
  return (
    <Dialog title={title} onClose={close} action={{ label: "Add", run: () => add(column).then(close) }}>
      <TextField label="Name" value={name} onChange={setName} />
      {kind === "formula" ? (
        <FormulaField use="column" data={names} value={formula} onChange={setFormula} />
      ) : (
        <Choice<Kind> label="It holds" value={kind} options={EMPTY_KINDS} onChange={setKind} />
      )}
    </Dialog>
  );
}

export function showNewColumn(kind: "formula" | "numbers", settings: TableSettings): void {
  void openDialog((close) => (
    <AddColumnDialog
      title={kind === "formula" ? "Add a formula column" : "Add an empty column"}
      firstKind={kind}
      names={formulaNames(settings)}
      add={(column) => ask("table.addColumn", { view: shownView(), column })}
      close={close}
    />
  ));
}
