import type { JSX } from "react";
import { openDialog } from "../shell/dialogs";
import { counted } from "../shell/locale";
import { NodePicker } from "../shell/NodePicker";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { type Option, Select } from "../ui/Select";
import { useCharts } from "./state";

const SPANS: Option<number | null>[] = [
  ...[12, 24, 36, 60].map((value) => ({ value, label: `Last ${value}` })),
  { value: null, label: "All" },
];

function ChooseLines({ close }: { close: () => void }): JSX.Element {
  const chosen = useCharts((state) => state.chosen);
  return (
    <Dialog
      title="Choose lines"
      description="Pick a row to draw it, and pick it again to take it out."
      onClose={close}
      extra={<output className="tone-muted">{counted(chosen.length, "line")} chosen</output>}
    >
      <NodePicker
        label="Find a row"
        chosen={chosen}
        onPick={({ id }) =>
          useCharts.setState({ chosen: chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id] })
        }
      />
    </Dialog>
  );
}

export function TrendControls({ kind, yearly }: { kind: "lines" | "contributions"; yearly: boolean }): JSX.Element {
  const { linesOver, contributionsOver, span, chosen } = useCharts();
  const set = useCharts.setState;
  const overs: Option<"period" | "year">[] = [
    { value: "year", label: "Change over a year", disabled: !yearly },
    { value: "period", label: "Change over a period" },
  ];
  return (
    <>
      {kind === "lines" ? (
        <Select
          inline
          label="Show"
          value={linesOver && (yearly ? linesOver : "period")}
          options={[{ value: null, label: "Index" }, ...overs]}
          onChange={(over) => set({ linesOver: over })}
        />
      ) : (
        <Select
          inline
          label="Show"
          value={yearly ? contributionsOver : "period"}
          options={overs}
          onChange={(over) => set({ contributionsOver: over })}
        />
      )}
      <Select
        inline
        label="Periods"
        value={span[kind]}
        options={SPANS}
        onChange={(count) => set({ span: { ...span, [kind]: count } })}
      />
      {kind === "lines" && (
        <Button onClick={() => void openDialog((close) => <ChooseLines close={close} />)}>Choose lines…</Button>
      )}
      {kind === "lines" && chosen.length > 0 && (
        <Button onClick={() => set({ chosen: [] })}>Follow the selection</Button>
      )}
    </>
  );
}
