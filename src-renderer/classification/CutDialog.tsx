import { type JSX, useState } from "react";
import { ask } from "../shell/ask";
import { counted, decimalMark } from "../shell/locale";
import { useSummary } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { Dialog } from "../ui/Dialog";
import { Notes } from "../ui/ProblemList";
import { Choice, Select } from "../ui/Select";
import { levelOptions } from "./level-options";
import { useReach } from "./reach";

export function CutDialog({ close }: { close: (done?: boolean) => void }): JSX.Element {
  const { levelNames } = useSummary("levelNames");
  const reach = useReach();
  const { answer: counts = [] } = useAnswer("classification.levels", reach);
  const levels = Math.max(2, counts.length);
  const [chosen, setLevel] = useState<number>();
  const level = chosen ?? levels - 1;
  const [kept, setKept] = useState<"above" | "below">("above");
  const [higherLeaves, setHigherLeaves] = useState<"keep" | "delete">("keep");
  const rowsIn = (some: typeof counts): string =>
    counted(
      some.reduce((sum, { nodes }) => sum + nodes, 0),
      "row",
    );
  const higher = counts.slice(0, level).reduce((sum, { leaves }) => sum + leaves, 0);
  const merging = kept === "above" && counts.length > 0;
  const { answer: moved } = useAnswer("classification.previewCut", merging ? { level, decimalMark, ...reach } : null);

  async function cut(): Promise<void> {
    await (kept === "above"
      ? ask("classification.cut", { level, ...reach })
      : ask("classification.keepBelow", { level, higherLeaves, ...reach }));
    close(true);
  }

  return (
    <Dialog title="Cut the tree" onClose={close} action={{ label: "Cut", disabled: counts.length === 0, run: cut }}>
      <Select label="Cut under" value={level} options={levelOptions(levels - 1, levelNames)} onChange={setLevel} />
      <Choice
        label="The part to keep"
        value={kept}
        onChange={setKept}
        options={[
          {
            value: "above",
            label: `Keep this level and those above (${rowsIn(counts.slice(0, level))})`,
            hint: "Its groups become leaves, with their weights and their computed indexes.",
          },
          {
            value: "below",
            label: `Keep only what is below it (${rowsIn(counts.slice(level))})`,
            hint: `Level ${level + 1} becomes the top level.`,
          },
        ]}
      />
      {kept === "below" && higher > 0 && (
        <Select
          label={`${counted(higher, "leaf is", "leaves are")} above the cut`}
          value={higherLeaves}
          onChange={setHigherLeaves}
          options={[
            { value: "keep", label: "Keep at the top level", hint: "The grand total holds." },
            { value: "delete", label: "Delete, with the weight", hint: "The grand total falls." },
          ]}
        />
      )}
      <Notes notes={moved} />
    </Dialog>
  );
}
