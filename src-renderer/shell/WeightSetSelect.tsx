import type { JSX } from "react";
import { Select } from "../ui/Select";
import { useApp, useChosenSet, useSummary } from "./state";

/** Chooses the weight set for every view at once. */
export function WeightSetSelect(): JSX.Element {
  const { weightSets } = useSummary("weightSets");
  const { id } = useChosenSet("id");
  const options = weightSets.map((set) => ({
    value: set.id,
    label: set.name + (set.basket ? "" : " (scenario)") + (set.signedOff ? " (signed off)" : ""),
  }));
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
