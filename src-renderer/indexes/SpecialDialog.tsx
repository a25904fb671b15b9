import { X } from "lucide-react";
import { type JSX, useState } from "react";
import type { SpecialAggregate } from "../../src-main/contract/indexes-methods";
import type { NodeTitle } from "../../src-main/contract/project";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { nameOfNode } from "../shell/name-of-node";
import { NodePicker } from "../shell/NodePicker";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";
import { Choice } from "../ui/Select";
import { revealAmongIndexes } from "./state";

type Draft = Pick<SpecialAggregate, "name" | "mode"> & { id?: number; nodes: NodeTitle[] };

const MODES = [
  { value: "exclude", label: "Everything but these" },
  { value: "include", label: "Only these" },
] as const;

/** With more nodes than this, a name that lists them would be too long to suggest. */
const MOST_IN_A_NAME = 3;
const LONGEST_NAME = 200;

function suggestedName({ mode, nodes }: Draft): string {
  if (nodes.length === 0 || nodes.length > MOST_IN_A_NAME) return "";
  const names = new Intl.ListFormat("en-GB").format(nodes.map(({ code, label }) => label || code));
  return (mode === "exclude" ? `All less ${names}` : names).slice(0, LONGEST_NAME);
}

function SpecialDialog({ start, close }: { start: Draft; close: (row?: number) => void }): JSX.Element {
  const [draft, setDraft] = useState(start);
  const { id, name, mode, nodes } = draft;
  const ids = nodes.map((node) => node.id);
  const toggle = (node: NodeTitle): void =>
    setDraft({
      ...draft,
      nodes: ids.includes(node.id) ? nodes.filter((other) => other.id !== node.id) : [...nodes, node],
    });
  const save = async (): Promise<void> =>
    close(await ask("indexes.saveSpecial", { id, name: name || suggestedName(draft), mode, nodes: ids }));
  return (
    <Dialog
      title="Special aggregate"
      description="An index of some leaves alone, such as all items less food and energy. It is shown under the tree."
      onClose={close}
      action={{ label: id === undefined ? "Add" : "Save", run: save }}
    >
      <TextField
        label="Name"
        value={name}
        placeholder={suggestedName(draft)}
        maxLength={LONGEST_NAME}
        onChange={(text) => setDraft({ ...draft, name: text })}
      />
      <div className="inline">
        <Choice
          inline
          label="Made of"
          value={mode}
          options={MODES}
          onChange={(chosen) => setDraft({ ...draft, mode: chosen })}
        />
        {nodes.map((node) => (
          <Button key={node.id} aria-label={`Take out ${nameOfNode(node)}`} onClick={() => toggle(node)}>
            <span className="branch-name">{nameOfNode(node)}</span>
            <X aria-hidden />
          </Button>
        ))}
      </div>
      <NodePicker label="Add a node" chosen={ids} onPick={toggle} />
    </Dialog>
  );
}

export async function editSpecial(start: Draft = { name: "", mode: "exclude", nodes: [] }): Promise<void> {
  const row = await openDialog<number>((close) => <SpecialDialog start={start} close={close} />);
  if (row !== undefined) await revealAmongIndexes(row);
}
