import { type JSX, useState } from "react";
import type { TableSettings } from "../../src-main/contract/table";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { showView, useApp } from "../shell/state";
import { Dialog } from "../ui/Dialog";
import { Select } from "../ui/Select";

function MakeClassificationDialog({ settings, close }: { settings: TableSettings; close: () => void }): JSX.Element {
  const options = settings.columns
    .filter(({ column, holds, problem }) => holds === "numbers" && column.rule === "sum" && problem === null)
    .map(({ column }) => ({ value: column.id, label: column.header }));
  const [weights, setWeights] = useState(options.at(0)?.value);
  async function run(): Promise<void> {
    await ask("table.makeClassification", { weights: weights! });
    close();
    if (useApp.getState().view !== "review") showView("classification");
  }
  return (
    <Dialog
      title="Make a classification from the table"
      description={`The groups and rows of ${settings.name} become a classification, with numbered codes and the table’s columns. You can then move its rows and review its weights.`}
      onClose={close}
      action={{ label: "Make it", disabled: weights === undefined, run }}
    >
      {weights === undefined ? (
        <p>The weights come from a summed column, and the table has none. Add one in the Table view, under Columns.</p>
      ) : (
        <Select
          label="Weights"
          value={weights}
          options={options}
          hint={`The flat table stays as it is${settings.overrides > 0 ? ", with its overrides" : ""}, and does not follow later edits.`}
          onChange={setWeights}
        />
      )}
    </Dialog>
  );
}

export async function showMakeClassification(): Promise<void> {
  const settings = await ask("table.settings", { view: { name: "table", source: "flat" } });
  void openDialog((close) => <MakeClassificationDialog settings={settings} close={close} />);
}
