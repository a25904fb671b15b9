import { type JSX, useState } from "react";
import type { ColumnState, TableSettings } from "../../src-main/contract/table";
import {
  COLUMN_WIDTHS,
  columnKey,
  isShare,
  type NameColumn,
  type RollupRule,
  type TableColumn,
} from "../../src-main/contract/table-layout";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { decimalMark } from "../shell/locale";
import { AFTER_TYPING_MS, useAnswer } from "../shell/use-answer";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";
import { NumberField } from "../ui/NumberField";
import { asOptions, type Option, Select } from "../ui/Select";
import { ColourFields } from "./ColourFields";
import { FormatFields } from "./FormatFields";
import { FormulaField } from "./FormulaField";
import { formulaNames, shownView } from "./state";

const RULES: Option<RollupRule>[] = [
  { value: "sum", label: "Sum", hint: "Of a group's children. Blanks are skipped." },
  { value: "mean", label: "Mean", hint: "Each child counts alike, however large." },
  { value: "weighted", label: "Weighted mean", hint: "Of the rows. A blank is skipped, and its weight too." },
  { value: "formula", label: "The same formula on the group’s figures", hint: "For a ratio, which does not add up." },
  { value: "share-of-total", label: "Share of total", hint: "Its sum over the grand total." },
  { value: "share-of-parent", label: "Share of parent", hint: "Its sum over that of the group above." },
  {
    value: "undecided",
    label: "Choose a rule…",
    hint: "A percentage is usually weighted by the amount that it is a part of.",
  },
  { value: "none", label: "None", hint: "Only rows have a value." },
];

function HeadingFields({
  column,
  onChange,
}: {
  column: NameColumn;
  onChange: (changes: Partial<NameColumn>) => void;
}): JSX.Element {
  const { least, most } = COLUMN_WIDTHS;
  return (
    <div className="columns">
      <TextField label="Header" required value={column.header} onChange={(header) => onChange({ header })} />
      <NumberField
        label="Width in pixels"
        whole
        min={least}
        max={most}
        value={column.width}
        onChange={(width) => onChange({ width })}
      />
    </div>
  );
}

function NameColumnDialog({ saved, close }: { saved: NameColumn; close: () => void }): JSX.Element {
  const [nameColumn, setNameColumn] = useState(saved);
  const run = (): Promise<void> => ask("table.setNameColumn", { view: shownView(), nameColumn }).then(close);
  return (
    <Dialog title="The name column" size="small" onClose={close} action={{ label: "Apply", run }}>
      <HeadingFields column={nameColumn} onChange={(changes) => setNameColumn({ ...nameColumn, ...changes })} />
    </Dialog>
  );
}

function ColumnDialog({
  saved,
  settings,
  close,
}: {
  saved: ColumnState;
  settings: TableSettings;
  close: () => void;
}): JSX.Element {
  const [column, setColumn] = useState(saved.column);
  const change = (changes: Partial<TableColumn>): void => setColumn({ ...column, ...changes });
  const view = shownView();
  const { answer } = useAnswer(
    "table.checkFormula",
    column.formula ? { view, text: column.source, use: "column", decimalMark } : null,
    AFTER_TYPING_MS,
  );
  const summarises = answer && "result" in answer ? answer.summarises : saved.holds === "summary";
  const formulas = settings.columns.filter(
    (other) => other.column.formula && !isShare(other.column.rule) && other.column.id !== column.id,
  );
  const weights = [
    ...settings.data.flatMap(({ name, numeric }) => (numeric ? name : [])),
    ...formulas.map((other) => other.column.header),
  ];
  const firstWeights = column.weightedBy || (weights.find((name) => name !== column.source) ?? column.source);
  const rules = RULES.filter(
    ({ value }) =>
      value === saved.column.rule ||
      (value === "formula" ? column.formula : value !== "undecided" && !isShare(value)) ||
      (isShare(value) && isShare(saved.column.rule)),
  );
  // A formula that has been rewritten takes the rule that suits it, until the user chooses one.
  const [ruleChosen, setRuleChosen] = useState(false);
  const rewritten = column.source !== saved.column.source && ["sum", "formula"].includes(column.rule) && !ruleChosen;
  const rule = (rewritten && answer && "result" in answer && answer.rule) || column.rule;
  function chooseRule(chosen: RollupRule): void {
    setRuleChosen(true);
    change({ rule: chosen, weightedBy: chosen === "weighted" ? firstWeights : "" });
  }

  return (
    <Dialog
      title={`The column ${saved.column.header}`}
      onClose={close}
      action={{ label: "Apply", run: () => ask("table.setColumn", { view, column: { ...column, rule } }).then(close) }}
    >
      <HeadingFields column={column} onChange={change} />
      {column.formula && (
        <FormulaField
          use="column"
          data={formulaNames(settings)}
          value={column.source}
          onChange={(source) => change({ source })}
        />
      )}
      {saved.holds !== "text" && (
        <>
          {!summarises && (
            <div className="columns">
              <Select label="Roll-up rule" value={rule} options={rules} onChange={chooseRule} />
              {column.rule === "weighted" ? (
                <Select
                  label="Weighted by"
                  value={column.weightedBy}
                  options={asOptions(weights)}
                  onChange={(weightedBy) => change({ weightedBy })}
                />
              ) : (
                <span />
              )}
            </div>
          )}
          <FormatFields format={column.format} onChange={(format) => change({ format })} />
          <ColourFields colouring={column.colouring} onChange={(colouring) => change({ colouring })} />
        </>
      )}
    </Dialog>
  );
}

/** Opens the settings of the column that has this key in the grid. */
export async function showColumn(key: string | null): Promise<void> {
  const settings = await ask("table.settings", { view: shownView() });
  const saved = settings.columns.find(({ column }) => columnKey(column.id) === key);
  void openDialog((close) =>
    saved ? (
      <ColumnDialog saved={saved} settings={settings} close={close} />
    ) : (
      <NameColumnDialog saved={settings.nameColumn} close={close} />
    ),
  );
}
