import { type JSX, useState } from "react";
import { attempt } from "../shell/ask";
import { NumberField } from "../ui/NumberField";

interface Props {
  label: string;
  hint: string;
  value: number;
  min: number;
  max?: number;
  whole?: boolean;
  onCommit: (value: number) => Promise<unknown>;
}

/** A number of the project's. It is sent once typing is over, so that it makes one undo step. */
export function SettingField({ value, onCommit, ...field }: Props): JSX.Element {
  const [draft, setDraft] = useState<number | null>(null);
  function commit({ target }: { target: EventTarget }): void {
    if (draft === null || !(target as HTMLInputElement).validity.valid) return;
    attempt(onCommit(draft).finally(() => setDraft((now) => (now === draft ? null : now))));
  }
  return (
    <div
      onBlur={commit}
      onKeyDown={(event) => (event.key === "Enter" || event.ctrlKey || event.metaKey) && commit(event)}
    >
      <NumberField {...field} value={draft ?? value} onChange={setDraft} />
    </div>
  );
}
