import { type ComponentProps, type JSX, useState } from "react";
import { attempt } from "../shell/ask";

interface Props extends Omit<ComponentProps<"input">, "value"> {
  label: string;
  value: string;
  save: (text: string) => Promise<unknown>;
}

/** Saves on Enter, on leaving, and before a shortcut such as Save. Esc takes back what was typed. */
export function SavedInput({ label, value, save, ...rest }: Props): JSX.Element {
  // What was typed stays in view until the saved value arrives, and after a refusal. `over` is the value it replaces.
  const [draft, setDraft] = useState<{ text: string; over: string; sent: boolean }>();
  if (draft && draft.over !== value) setDraft(draft.sent ? undefined : { ...draft, over: value });

  function enter(): void {
    if (!draft || draft.sent || draft.text === value) return;
    setDraft({ ...draft, sent: true });
    attempt(save(draft.text));
  }

  return (
    <input
      className="input"
      aria-label={label}
      autoComplete="off"
      {...rest}
      value={draft?.text ?? value}
      onChange={(event) => setDraft({ text: event.target.value, over: value, sent: false })}
      onBlur={enter}
      onKeyDown={(event) => {
        if (event.key === "Escape") setDraft(undefined);
        if (event.key === "Enter") event.preventDefault();
        if (event.key === "Enter" || ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s")) enter();
      }}
    />
  );
}
