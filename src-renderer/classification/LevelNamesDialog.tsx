import { type JSX, useState } from "react";
import { ask } from "../shell/ask";
import { counted } from "../shell/locale";
import { useSummary } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";

/** A tree may be thousands of levels deep, and nobody names them all. */
const MOST_LEVELS_SHOWN = 50;

export function LevelNamesDialog({ close }: { close: () => void }): JSX.Element {
  const { levels, levelNames } = useSummary("levels", "levelNames");
  const [names, setNames] = useState(() =>
    Array.from(
      { length: Math.max(Math.min(levels, MOST_LEVELS_SHOWN), levelNames.length) },
      (_, i) => levelNames[i] ?? "",
    ),
  );
  const { answer: rows = [] } = useAnswer("classification.levels", {});
  return (
    <Dialog
      size="small"
      title="Name the levels"
      description="Such as Division, Group and Class. The names head the level columns of an export."
      onClose={close}
      action={{ label: "Save the names", run: () => ask("classification.nameLevels", { names }).then(close) }}
    >
      {names.slice(0, MOST_LEVELS_SHOWN).map((name, i) => (
        <TextField
          key={i}
          label={`Level ${i + 1}`}
          hint={rows[i] && `${counted(rows[i].nodes, "row")}: ${rows[i].first}${rows[i].nodes > 1 ? ", …" : ""}`}
          value={name}
          onChange={(text) => setNames(names.with(i, text))}
        />
      ))}
    </Dialog>
  );
}
