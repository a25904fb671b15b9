import { type JSX, useState } from "react";
import type { TableSettings } from "../../src-main/contract/table";
import type { Grouping } from "../../src-main/contract/table-layout";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { counted } from "../shell/locale";
import { Dialog } from "../ui/Dialog";
import { Checkbox, TextField } from "../ui/Field";
import { Select } from "../ui/Select";
import { SidePanel } from "../ui/SidePanel";
import { AddMenu } from "./AddMenu";
import { FormulaField } from "./FormulaField";
import { OrderedItem } from "./OrderedItem";
import { closeTablePanel } from "./state";
import { useDraft } from "./use-draft";

const TOTAL = "Total";

const sendGrouping = (grouping: Grouping): Promise<void> =>
  ask("table.setGrouping", {
    grouping: { ...grouping, total: grouping.total === null ? null : grouping.total || TOTAL },
  });

interface ConditionProps {
  data: TableSettings["data"];
  grouping: Grouping;
  /** The level to replace, or one past the last to add one. */
  level: number;
  close: () => void;
}

function ConditionDialog({ data, grouping, level, close }: ConditionProps): JSX.Element {
  const [text, setText] = useState(grouping.groups[level] ?? "");
  const run = (): Promise<void> =>
    sendGrouping({ ...grouping, groups: grouping.groups.toSpliced(level, 1, text.trim()) }).then(close);
  return (
    <Dialog title="Group by a condition" onClose={close} action={{ label: "Group", disabled: text.trim() === "", run }}>
      <FormulaField use="grouping" data={data} value={text} onChange={setText} />
    </Dialog>
  );
}

export function GroupingPanel({
  settings,
  saved,
  stale,
}: {
  settings: TableSettings;
  saved: Grouping;
  stale: boolean;
}): JSX.Element {
  const { value: grouping, set, preview, flush } = useDraft(saved, stale, sendGrouping);
  const { groups, name, total } = grouping;
  const names = settings.data.map((column) => column.name);
  const editCondition = (level: number): Promise<void> =>
    openDialog((close) => <ConditionDialog data={settings.data} grouping={grouping} level={level} close={close} />);
  const unused = names.filter((column) => !groups.includes(column));

  return (
    <SidePanel title="Grouping" onClose={closeTablePanel} onPause={flush}>
      <p className="tone-muted">
        {counted(settings.rowCount, "row")} of {settings.name},{" "}
        {groups.length > 0 ? "grouped in this order:" : "not grouped."}
      </p>
      <ol className="ordered-list" aria-label="Groupings">
        {groups.map((text, index) => (
          <OrderedItem
            key={text}
            name={text}
            index={index}
            count={groups.length}
            onMove={(to) => set({ ...grouping, groups: groups.toSpliced(index, 1).toSpliced(to, 0, text) })}
            onRemove={() => set({ ...grouping, groups: groups.toSpliced(index, 1) })}
          >
            {names.includes(text) ? (
              <span className="ordered-name">{text}</span>
            ) : (
              <button
                type="button"
                className="ordered-name"
                title="Change the condition"
                onClick={() => void editCondition(index)}
              >
                <span className="tone-accent">{text}</span>
              </button>
            )}
          </OrderedItem>
        ))}
      </ol>
      <AddMenu
        title="Add a grouping"
        groups={[
          [{ title: "A condition…", run: () => editCondition(groups.length) }],
          unused.map((title) => ({ title, run: () => set({ ...grouping, groups: [...groups, title] }) })),
        ]}
      />
      <Select
        label="Name each row by"
        value={name}
        options={[
          { value: null, label: "Nothing", hint: "The innermost groups are the leaves." },
          ...names.map((value) => ({ value, label: value, hint: "Each row is a leaf, and its values can be edited." })),
        ]}
        onChange={(chosen) => set({ ...grouping, name: chosen })}
      />
      <Checkbox
        label="Grand total"
        checked={total !== null}
        onChange={(checked) => set({ ...grouping, total: checked ? TOTAL : null })}
      />
      {total !== null && (
        <TextField
          label="Label of the total"
          placeholder={TOTAL}
          value={total}
          onChange={(text) => preview({ ...grouping, total: text })}
        />
      )}
    </SidePanel>
  );
}
