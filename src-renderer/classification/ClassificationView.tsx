import "./classification.css";
import {
  ArrowDown,
  ArrowUp,
  CornerDownRight,
  FileOutput,
  ListIndentDecrease,
  ListIndentIncrease,
  Plus,
  Trash2,
} from "lucide-react";
import { type JSX, useState } from "react";
import { CommandButton } from "../shell/CommandButton";
import { CommandMenu } from "../shell/CommandMenu";
import { describeShortcut } from "../shell/shortcuts";
import { hasSeveralSets, useApp } from "../shell/state";
import { WeightSetSelect } from "../shell/WeightSetSelect";
import { GridToolbar } from "../tree-grid/GridToolbar";
import { TreeGrid } from "../tree-grid/TreeGrid";
import { EmptyState } from "../ui/EmptyState";
import { useReach } from "./reach";
import { ReachBar } from "./ReachBar";
import { dropRows } from "./structure-actions";

export function ClassificationView(): JSX.Element {
  const reach = useReach();
  const [retired, setRetired] = useState(false);
  const empty = useApp((state) => state.summary?.nodes === 0);
  const hasTable = useApp((state) => state.summary?.hasTable);
  const severalSets = useApp(hasSeveralSets);
  return (
    <>
      <GridToolbar>
        {severalSets && <WeightSetSelect />}
        <span className="spacer" />
        <div className="structure-buttons" role="group" aria-label="Edit the structure">
          <CommandButton id="structure.addBelow" icon={Plus} />
          <CommandButton id="structure.addChild" icon={CornerDownRight} />
          <CommandButton id="structure.outdent" icon={ListIndentDecrease} />
          <CommandButton id="structure.indent" icon={ListIndentIncrease} />
          <CommandButton id="structure.moveUp" icon={ArrowUp} />
          <CommandButton id="structure.moveDown" icon={ArrowDown} />
          <CommandButton id="structure.delete" icon={Trash2} />
        </div>
        <CommandMenu title="Structure" include={({ menu }) => menu === "Structure"} />
        <CommandButton
          id="export.classification"
          icon={FileOutput}
          tip="Export as parent links, level columns, a matrix or JSON"
        />
      </GridToolbar>
      <ReachBar retired={retired} onRetired={setRetired} />
      {/* The grid stays under the empty state, so that its shortcuts work before there is a row. */}
      <div className="classification-body">
        <TreeGrid view={{ name: "classification", ...reach, retired }} label="Classification" onDropRows={dropRows} />
        {empty && (
          <EmptyState
            title="There is no classification yet"
            needs={`Import one, or build it here: ${describeShortcut("Alt+Enter")} adds a row, and ${describeShortcut("Alt+Shift+Enter")} adds a child.`}
          >
            {hasTable && (
              <CommandButton id="table.makeClassification" primary>
                Make it from the table…
              </CommandButton>
            )}
            <CommandButton id="structure.addBelow" primary={!hasTable}>
              Add the first row
            </CommandButton>
            <CommandButton id="structure.generate">Generate rows by rule…</CommandButton>
            <CommandButton id="import.files">Import…</CommandButton>
          </EmptyState>
        )}
      </div>
    </>
  );
}
