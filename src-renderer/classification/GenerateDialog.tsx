import { type JSX, useRef, useState } from "react";
import type { Generation } from "../../src-main/contract/classification";
import type { StructureOutcome } from "../../src-main/contract/classification-answers";
import { ask, attempt } from "../shell/ask";
import { useSummary } from "../shell/state";
import { AFTER_TYPING_MS, usePreview } from "../shell/use-answer";
import { useGrid } from "../tree-grid/active-grid";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Checkbox, Field, TextField } from "../ui/Field";
import { type Option, Select } from "../ui/Select";
import { levelOptions } from "./level-options";
import { useReach } from "./reach";
import { TreePreview } from "./TreePreview";

/** A number stands for that level. */
type Scope = "leaves" | "selectedLeaves" | "selected" | "top" | number;

const PLAIN: Generation["numbering"] = { prefix: "", suffix: "", leadingZeros: null, distinct: false };

const ZEROS: Option<Generation["numbering"]["leadingZeros"]>[] = [
  { value: null, label: "None" },
  { value: "auto", label: "To the widest" },
  ...Array.from({ length: 11 }, (_, i) => ({ value: i + 2, label: `${i + 2} digits` })),
];

const CODES: Option<string | null>[] = [
  { value: ".", label: "parent.child" },
  { value: "/", label: "parent/child" },
  { value: "-", label: "parent-child" },
  { value: "", label: "parentchild" },
  { value: null, label: "child" },
];

function parentsIn(scope: Scope, nodes: number[]): Generation["parents"] {
  if (typeof scope === "number") return { level: scope };
  if (scope === "top") return scope;
  return scope === "selected" ? { nodes } : { leavesOf: scope === "leaves" ? [] : nodes };
}

export function GenerateDialog({
  selected,
  close,
}: {
  selected: number[];
  close: (outcome?: StructureOutcome) => void;
}): JSX.Element {
  const { nodes, levels, levelNames, hasSeries } = useSummary("nodes", "levels", "levelNames", "hasSeries");
  const reach = useReach();
  const sort = useGrid((state) => state.folding.sort);
  const [scope, setScope] = useState<Scope>(nodes === 0 ? "top" : selected.length > 1 ? "selectedLeaves" : "leaves");
  const [rules, setRules] = useState("");
  const [numbering, setNumbering] = useState(PLAIN);
  const [separator, setSeparator] = useState<string | null>(".");
  const [levelName, setLevelName] = useState("");
  const [copyData, setCopyData] = useState(true);
  const [made, setMade] = useState<StructureOutcome>();
  const rulesField = useRef<HTMLTextAreaElement>(null);
  const parents = parentsIn(scope, selected);
  const generation = { parents, sort, ...reach, rules: rules.split("\n"), numbering, separator, levelName, copyData };
  const preview = usePreview("classification.previewChildren", generation, AFTER_TYPING_MS);
  const disabled = rules.trim() === "" || (preview.problems !== undefined && !preview.pending);
  const scopes: Option<Scope>[] = [
    { value: "leaves", label: "Every leaf", disabled: nodes === 0 },
    { value: "selectedLeaves", label: "The leaves in the selection", disabled: selected.length === 0 },
    { value: "selected", label: "The selected rows", disabled: selected.length === 0 },
    ...levelOptions(levels, levelNames),
    { value: "top", label: "None: add to the top level" },
  ];

  async function generateAndContinue(): Promise<void> {
    setMade(await ask("classification.generate", generation));
    setScope(scope === "selected" || scope === "selectedLeaves" ? "selectedLeaves" : "leaves");
    setRules("");
    setLevelName("");
    setNumbering(PLAIN);
    rulesField.current?.focus();
  }

  return (
    <Dialog
      size="large"
      title="Generate children by rule"
      description="A leaf's weight is shared equally among its new children, and its other columns are repeated."
      onClose={() => close(made)}
      action={{ label: "Generate", disabled, run: async () => close(await ask("classification.generate", generation)) }}
      extra={
        <Button disabled={disabled} onClick={() => attempt(generateAndContinue)}>
          Generate, then the next level
        </Button>
      }
    >
      <div className="form-and-preview">
        <div className="stack">
          <Field
            label="Rules, one on each line"
            hint={
              <>
                <code>3</code> or <code>urban, rural</code> is for every parent. Before a <code>~</code>, choose parents
                by code or name, by position (<code>#2</code>, <code>#1:3</code>), or all the rest (<code>.</code>). A
                later rule overrides an earlier one.
              </>
            }
            control={(props) => (
              <textarea
                {...props}
                ref={rulesField}
                className="input rules"
                rows={4}
                spellCheck={false}
                placeholder={scope === "top" ? "North, South" : "#1 ~ urban, rural\n. ~ 3"}
                value={rules}
                onChange={({ target }) => setRules(target.value)}
                onKeyDown={({ key, ctrlKey, metaKey, currentTarget }) => {
                  if (key === "Enter" && (ctrlKey || metaKey)) currentTarget.form?.requestSubmit();
                }}
              />
            )}
          />
          <Select label="Parents" value={scope} options={scopes} onChange={setScope} />
          <div className="columns">
            <TextField
              label="Prefix"
              value={numbering.prefix}
              onChange={(prefix) => setNumbering({ ...numbering, prefix })}
            />
            <TextField
              label="Suffix"
              value={numbering.suffix}
              onChange={(suffix) => setNumbering({ ...numbering, suffix })}
            />
            <Select
              label="Leading zeros"
              value={numbering.leadingZeros}
              options={ZEROS}
              onChange={(leadingZeros) => setNumbering({ ...numbering, leadingZeros })}
            />
          </div>
          <Checkbox
            label="Distinct numbers, running on across parents"
            checked={numbering.distinct}
            onChange={(distinct) => setNumbering({ ...numbering, distinct })}
          />
          <div className="columns">
            <Select label="Form of the codes" value={separator} options={CODES} onChange={setSeparator} />
            <TextField label="Name of the new level" value={levelName} onChange={setLevelName} />
          </div>
          {hasSeries && (
            <Checkbox
              label="Children start with their parent's index or prices"
              checked={copyData}
              onChange={setCopyData}
            />
          )}
        </div>
        <TreePreview preview={preview} />
      </div>
    </Dialog>
  );
}
