import { type JSX, useState } from "react";
import { SHOWN_FIGURES } from "../../src-main/contract/indexes-methods";
import type { TableSettings } from "../../src-main/contract/table";
import { FIGURE_NAMES, type FigureName, INDEX_FIGURES } from "../../src-main/contract/table-figures";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { Dialog } from "../ui/Dialog";
import { asOptions, type Option, Select } from "../ui/Select";
import { shownView } from "./state";

type Index = NonNullable<TableSettings["index"]>;

const FIGURES = FIGURE_NAMES.map((value): Option<FigureName> => {
  const { title, show } = INDEX_FIGURES[value];
  return { value, label: title, hint: `${SHOWN_FIGURES[show].meaning} In a formula it is [${value}].` };
});

function FigureDialog({ index, close }: { index: Index; close: () => void }): JSX.Element {
  const [figure, setFigure] = useState<FigureName>("index");
  const [period, setPeriod] = useState<string | null>(null);
  const periods: Option<string | null>[] = [
    { value: null, label: "The table’s period", hint: "It follows the period that is chosen above the table." },
    ...asOptions(index.periods.toReversed()),
    ...index.averages.toReversed().map((value) => ({ value, label: `${value}, average` })),
  ];
  const run = (): Promise<void> =>
    ask("table.addColumn", { view: shownView(), column: { kind: "figure", figure, period } }).then(close);
  return (
    <Dialog title="Add a figure of the index" size="small" onClose={close} action={{ label: "Add", run }}>
      <Select label="Figure" value={figure} options={FIGURES} onChange={setFigure} />
      <Select label="In" value={period} options={periods} onChange={setPeriod} />
    </Dialog>
  );
}

export function showNewFigure(index: Index): void {
  void openDialog((close) => <FigureDialog index={index} close={close} />);
}
