import { type JSX, useState } from "react";
import { ask } from "../shell/ask";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";
import { refreshOverview, useOverview } from "./overview";

export function UserDialog({ close }: { close: () => void }): JSX.Element {
  const [name, setName] = useState(useOverview.getState().user);
  async function run(): Promise<void> {
    await ask("files.setUser", { name });
    await refreshOverview();
    close();
  }
  return (
    <Dialog
      title="Your name"
      size="small"
      onClose={close}
      action={{ label: "Use this name", disabled: !name.trim(), run }}
    >
      <TextField
        label="Name"
        hint="Your changes and sign-offs are recorded under it from now on."
        maxLength={100}
        value={name}
        onChange={setName}
      />
    </Dialog>
  );
}
