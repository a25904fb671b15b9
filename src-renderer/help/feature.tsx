import { BookOpen } from "lucide-react";
import type { JSX } from "react";
import { runCommand } from "../shell/commands";
import { openDialog } from "../shell/dialogs";
import type { Feature } from "../shell/feature";
import { Button } from "../ui/Button";
import { useManual } from "./state";

/** The manual and the examples are loaded on demand, so that they add nothing to the start. */
async function toggleManual(): Promise<void> {
  const { ManualDialog } = await import("./ManualDialog");
  const { close: closeOpenManual } = useManual.getState();
  if (closeOpenManual) return closeOpenManual();
  await openDialog((closeDialog) => {
    function close(): void {
      useManual.setState({ close: null });
      closeDialog();
    }
    useManual.setState({ close });
    return <ManualDialog close={close} />;
  });
}

function ManualOffer(): JSX.Element {
  return (
    <div className="inline">
      <Button icon={BookOpen} onClick={() => runCommand("help.manual")}>
        Guides and manual <kbd>F1</kbd>
      </Button>
    </div>
  );
}

const helping = { menu: "Help", group: "manual", withoutProject: true } as const;

export const helpFeature: Feature = {
  commands: [
    { ...helping, id: "help.manual", title: "Manual", shortcut: "F1", overDialogs: true, run: toggleManual },
    {
      ...helping,
      id: "help.examples",
      title: "Save the example files…",
      run: async () => (await import("./save-examples")).saveExamples(),
    },
  ],
  StartSection: ManualOffer,
};
