import { type JSX, useState } from "react";
import { exportFile } from "../exporting/export-file";
import { ask } from "../shell/ask";
import { useChosenSet } from "../shell/state";
import { Dialog } from "../ui/Dialog";
import { Choice } from "../ui/Select";

const SHAPES = [
  { value: "links", label: "Parent links", hint: "A row per node: code, parent, label, level, weight and share" },
  { value: "levels", label: "Level columns", hint: "A row per leaf, with the code of its group at each level" },
  {
    value: "matrix",
    label: "Aggregation matrix",
    hint: "A row per group and a column per leaf, holding the leaf's share",
  },
  { value: "nested", label: "Nested JSON", hint: "Each node with its values and its children" },
] as const;

const FORMATS = [
  { value: "csv", label: "CSV" },
  { value: "xlsx", label: "Excel workbook" },
] as const;

export function ExportShapeDialog({ close }: { close: () => void }): JSX.Element {
  const { id: weightSet, name } = useChosenSet("id", "name");
  const [shape, setShape] = useState<(typeof SHAPES)[number]["value"]>("links");
  const [format, setFormat] = useState<"csv" | "xlsx">("csv");
  async function run(): Promise<void> {
    const subject = SHAPES.find(({ value }) => value === shape)!.label.toLowerCase();
    const written = await exportFile(subject, shape === "nested" ? "json" : format, (file) =>
      ask("classification.export", { shape, weightSet, file }),
    );
    if (written) close();
  }
  return (
    <Dialog
      title="Export the classification"
      description={`With the weights of “${name}”.`}
      onClose={close}
      action={{ label: "Export…", run }}
    >
      <Choice label="Shape" value={shape} options={SHAPES} onChange={setShape} />
      <div className="inline">
        <Choice
          inline
          label="Format"
          value={format}
          options={FORMATS}
          disabled={shape === "nested"}
          onChange={setFormat}
        />
      </div>
    </Dialog>
  );
}
