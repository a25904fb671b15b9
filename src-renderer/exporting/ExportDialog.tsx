import "./exporting.css";
import type { JSX } from "react";
import { create } from "zustand";
import type { ExportChoices, ExportFormat, Separator } from "../../src-main/contract/exporting";
import type { GridQuery } from "../../src-main/contract/grid";
import type { DecimalMark } from "../../src-main/contract/number-format";
import { ask } from "../shell/ask";
import type { AppCommand } from "../shell/feature";
import { counted, decimalMark } from "../shell/locale";
import { Dialog } from "../ui/Dialog";
import { Choice, type Option, Select } from "../ui/Select";
import { exportFile } from "./export-file";

const FORMATS: (Option<ExportFormat> & { extension: string })[] = [
  { value: "xlsx", extension: "xlsx", label: "Excel workbook", hint: "Outline groups and live formulas" },
  { value: "html", extension: "html", label: "Web page", hint: "One file that folds, prints and works offline" },
  { value: "fragment", extension: "html", label: "HTML fragment", hint: "The same table, to paste into another page" },
  { value: "csv", extension: "csv", label: "CSV", hint: "A row for each node, at full precision" },
  { value: "json", extension: "json", label: "Nested JSON", hint: "Each group holds its children" },
  { value: "sunburst", extension: "csv", label: "Sunburst table", hint: "CSV of id, parent, label and value" },
];

const SEPARATORS: Option<Separator>[] = [
  { value: ",", label: "Comma" },
  { value: ";", label: "Semicolon" },
  { value: "\t", label: "Tab" },
];

const MARKS: Option<DecimalMark>[] = [
  { value: ".", label: "Point (1.5)" },
  { value: ",", label: "Comma (1,5)" },
];

interface Form {
  format: ExportFormat;
  rows: "all" | "showing";
  separator: Separator;
  decimalMark: DecimalMark;
  size?: string;
}

/** What the user has chosen, kept from one export to the next. */
const useChosen = create<Partial<Form>>(() => ({}));

/** Where the decimal mark is a comma, Excel splits at semicolons. */
const separatorFor = (mark: DecimalMark): Separator => (mark === "," ? ";" : ",");

interface Props {
  query: GridQuery;
  choices: ExportChoices;
  /** The other commands of the Export menu. */
  others: AppCommand[];
  /** With the id of another command, where the user picked one. */
  close: (command?: string) => void;
}

export function ExportDialog({ query: { view, folding }, choices, others, close }: Props): JSX.Element {
  const form: Form = { format: "xlsx", rows: "all", separator: separatorFor(decimalMark), decimalMark, ...useChosen() };
  const set = useChosen.setState;
  const size = (choices.sizes.find(({ key }) => key === form.size) ?? choices.sizes.at(0))?.key;
  const formats = FORMATS.map((format) => ({ ...format, disabled: format.value === "sunburst" && size === undefined }));
  const { value: format, extension } =
    formats.find(({ value, disabled }) => value === form.format && !disabled) ?? formats[0];

  async function run(): Promise<void> {
    const subject = choices.title + (format === "sunburst" || format === "fragment" ? ` ${format}` : "");
    const write = (file: string): Promise<void> =>
      ask("exporting.view", { ...form, format, size, file, view, folding });
    if (await exportFile(subject, extension, write)) close();
  }

  return (
    <Dialog title="Export this view" description={choices.title} onClose={close} action={{ label: "Export", run }}>
      <div className="export-form">
        <Choice label="Format" value={format} options={formats} onChange={(chosen) => set({ format: chosen })} />
        <div className="stack">
          <Select
            label="Rows"
            value={form.rows}
            options={[
              { value: "all", label: `All ${counted(choices.allRows, "row")}` },
              { value: "showing", label: `The ${counted(choices.showingRows, "row")} showing` },
            ]}
            onChange={(rows: Form["rows"]) => set({ rows })}
          />
          {(format === "csv" || extension === "html") && (
            <Select
              label="Decimal mark"
              value={form.decimalMark}
              options={MARKS}
              onChange={(mark) => set({ decimalMark: mark, separator: separatorFor(mark) })}
            />
          )}
          {format === "csv" && (
            <Select
              label="Separator"
              value={form.separator}
              options={SEPARATORS}
              hint="Excel expects semicolons where the decimal mark is a comma."
              onChange={(separator) => set({ separator })}
            />
          )}
          {format === "sunburst" && (
            <Select
              label="Value"
              value={size}
              options={choices.sizes.map(({ key, header }) => ({ value: key, label: header }))}
              onChange={(key) => set({ size: key })}
            />
          )}
          {format === "xlsx" && view.name === "indexes" && (
            <small className="tone-muted">
              A fixed-base index is a formula where it is an arithmetic mean with one basket. Chained indexes and rates
              are written as values.
            </small>
          )}
          {extension === "html" && <small className="tone-muted">It takes the theme set in the Table view.</small>}
        </div>
      </div>
      {others.length > 0 && (
        <section className="export-others" aria-label="Other exports">
          <h3>Other exports</h3>
          {others.map(({ id, title }) => (
            <button key={id} type="button" className="link" onClick={() => close(id)}>
              {title}
            </button>
          ))}
        </section>
      )}
    </Dialog>
  );
}
