import { type JSX, useState } from "react";
import type { ColumnSpec } from "../../src-main/contract/cells";
import type { GridQuery } from "../../src-main/contract/grid";
import { ask } from "../shell/ask";
import { counted } from "../shell/locale";
import { notify } from "../shell/Notices";
import { useAnswer } from "../shell/use-answer";
import { Dialog } from "../ui/Dialog";
import { Checkbox, TextField } from "../ui/Field";
import { Select } from "../ui/Select";

interface Props {
  query: GridQuery;
  columns: ColumnSpec[];
  column: string;
  close: () => void;
}

export function ReplaceDialog({ query, columns, column, close }: Props): JSX.Element {
  const [form, setForm] = useState({
    column,
    find: query.folding.search,
    replacement: "",
    matchCase: false,
    wholeCell: false,
  });
  const change = (part: Partial<typeof form>): void => setForm({ ...form, ...part });
  const { answer: count } = useAnswer("grid.replace", form.find === "" ? null : { query, ...form, preview: true });

  async function replace(): Promise<void> {
    notify(`Replaced in ${counted(await ask("grid.replace", { query, ...form, preview: false }), "cell")}.`);
    close();
  }

  return (
    <Dialog
      title="Find and replace"
      description={`In ${query.folding.branch === null ? "the whole tree" : "the branch in focus"}, closed groups included.`}
      size="small"
      onClose={close}
      action={{ label: "Replace all", disabled: form.find === "", run: replace }}
      extra={count !== undefined && <output className="tone-muted">{counted(count, "cell")} will change</output>}
    >
      <TextField label="Find text" value={form.find} onChange={(find) => change({ find })} />
      <TextField label="Replace with" value={form.replacement} onChange={(replacement) => change({ replacement })} />
      <Select
        label="In column"
        value={form.column}
        options={columns.map(({ key, header }) => ({ value: key, label: header }))}
        onChange={(key) => change({ column: key })}
      />
      <div className="columns">
        <Checkbox label="Match letter case" checked={form.matchCase} onChange={(matchCase) => change({ matchCase })} />
        <Checkbox label="Whole cell only" checked={form.wholeCell} onChange={(wholeCell) => change({ wholeCell })} />
      </div>
    </Dialog>
  );
}
