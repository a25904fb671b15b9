import { Command } from "cmdk";
import { type JSX, type KeyboardEvent, useEffect, useRef, useState } from "react";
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
  // The matches come after the typing, so the highlight is kept here, and an early Enter waits for them.
  const [moved, setMoved] = useState<{ text: string; value: string }>();
  const highlighted = found.find(({ id }) => moved?.text === text && String(id) === moved.value) ?? found.at(0);
  const entered = useRef(false);
  useEffect(() => {
    if (pending || !entered.current) return;
    entered.current = false;
    if (highlighted) onPick(highlighted);
  });

  function search(typed: string): void {
    entered.current = false;
    setText(typed);
  }

  function noteEnter({ key, nativeEvent }: KeyboardEvent): void {
    if (key === "Enter" && pending && !nativeEvent.isComposing) entered.current = true;
  }

  return (
    <Command
      className="node-picker"
      label={label}
      shouldFilter={false}
      loop
      value={String(highlighted?.id ?? "")}
      onValueChange={(value) => pending || setMoved({ text, value })}
      onKeyDown={noteEnter}
    >
      <Command.Input
        className="input"
        placeholder={`${label}: type a code or label`}
        value={text}
        onValueChange={search}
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
