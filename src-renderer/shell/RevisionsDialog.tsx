import { type JSX, useState } from "react";
import type { Revisions } from "../../src-main/contract/problem";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";
import { counted, decimalsToShow, shownNumber } from "./locale";

/** The largest revision of each of the nodes that move most. */
export function RevisionsTable({ largest }: Pick<Revisions, "largest">): JSX.Element {
  return (
    <table className="plain-table" aria-label="Largest revisions">
      <thead>
        <tr>
          <th>Index</th>
          <th>Period</th>
          <th className="figure">Now</th>
          <th className="figure">Revised</th>
        </tr>
      </thead>
      <tbody>
        {largest.map(({ name, period, before, after }, i) => {
          const decimals = decimalsToShow((after ?? 0) - before);
          return (
            <tr key={i}>
              <td>{name}</td>
              <td>{period}</td>
              <td className="figure">{shownNumber(before, { decimals })}</td>
              <td className="figure">{after === null ? "No figure" : shownNumber(after, { decimals })}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

/** Closes with the reason if the user goes ahead. The reason may be blank unless a published figure is revised. */
export function RevisionsDialog({
  revisions: { count, largest, published },
  close,
}: {
  revisions: Revisions;
  close: (reason?: string) => void;
}): JSX.Element {
  const [reason, setReason] = useState("");
  return (
    <Dialog
      title={`This would revise ${counted(count, published ? "published figure" : "figure")}`}
      description="Nothing has changed yet. These indexes would move most."
      onClose={() => close()}
      action={{ label: "Revise them", disabled: published && reason.trim() === "", run: () => close(reason) }}
    >
      <RevisionsTable largest={largest} />
      <TextField
        label="Reason"
        hint={`${published ? "A published figure is revised only with a reason. " : ""}It is kept in the history.`}
        value={reason}
        onChange={setReason}
        maxLength={1000}
      />
    </Dialog>
  );
}
