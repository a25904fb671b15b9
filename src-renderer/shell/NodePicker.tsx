import { Command } from "cmdk";
import { type JSX, useState } from "react";
import { repeatsLabel } from "../../src-main/contract/node-names";
import type { NodeTitle } from "../../src-main/contract/project";
import { useApp } from "./state";
import { usePreview } from "./use-answer";

interface Props {
  label: string;
  /** The ids that are shown as chosen. */
  chosen?: readonly number[];
  /** Leaves out the nodes that the weight set in view does not have. */
  inViewOnly?: boolean;
  onPick: (node: NodeTitle) => void;
}

/** A search box over the classification, with the first matches under it. */
export function NodePicker({ label, chosen = [], inViewOnly, onPick }: Props): JSX.Element {
  const [text, setText] = useState("");
  const weightSet = useApp((state) => (inViewOnly ? state.weightSet : undefined));
  const { answer: found = [], pending } = usePreview("project.findNodes", { text, weightSet }, 0);
  return (
    <Command className="node-picker" label={label} shouldFilter={false} loop>
      <Command.Input
        className="input"
        placeholder={`${label}: type a code or label`}
        value={text}
        onValueChange={setText}
      />
      <Command.List className="choices" label={label} aria-busy={pending}>
        {found.map((node) => (
          <Command.Item
            key={node.id}
            className="menu-item"
            value={String(node.id)}
            onSelect={() => pending || onPick(node)}
          >
            <span>
              <span className="tone-muted">{node.code}</span> {!repeatsLabel(node.code, node.label) && node.label}
            </span>
            {chosen.includes(node.id) && <span className="tone-accent">Chosen</span>}
          </Command.Item>
        ))}
      </Command.List>
      {found.length === 0 && !pending && <p className="tone-muted">No code or label holds that text.</p>}
    </Command>
  );
}
