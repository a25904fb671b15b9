import type { JSX } from "react";
import { Select } from "../ui/Select";
import { useDeep } from "./keep-unchanged";
import { useApp, useChosenSet } from "./state";

/** Chooses the weight set for every view at once. */
export function WeightSetSelect(): JSX.Element {
  const { id } = useChosenSet("id");
  const options = useApp(
    useDeep(({ summary }) =>
      summary!.weightSets.map((set) => ({
        value: set.id,
        label: set.name + (set.basket ? "" : " (scenario)") + (set.signedOff ? " (signed off)" : ""),
      })),
    ),
  );
  return (
    <Select
      inline
      label="Weights"
      value={id}
      options={options}
      onChange={(weightSet) => useApp.setState({ weightSet })}
    />
  );
}
