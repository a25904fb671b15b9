import type { JSX } from "react";
import type { Composition, ChartMeasure } from "../../src-main/contract/charts";
import { useSummary } from "../shell/state";
import { WeightSetSelect } from "../shell/WeightSetSelect";
import type { TreeName } from "../tree-grid/state";
import { type Option, Select } from "../ui/Select";
import { useCharts } from "./state";

const TREES: Option<TreeName>[] = [
  { value: "classification", label: "Classification" },
  { value: "table", label: "Table" },
];
const LEVELS = [1, 2, 3, 4].map((value) => ({ value, label: String(value) }));

const optionOf = ({ key, title }: ChartMeasure): Option<string | null> => ({ value: key, label: title });

interface Props {
  kind: "sunburst" | "treemap";
  tree: TreeName;
  composition: Composition | undefined;
}

export function CompositionControls({ kind, tree, composition }: Props): JSX.Element {
  const { nodes, hasTable, weightSets } = useSummary("nodes", "hasTable", "weightSets");
  const levels = useCharts((state) => state.levels);
  const set = useCharts.setState;
  return (
    <>
      {nodes > 0 && hasTable && (
        <Select inline label="Of" value={tree} options={TREES} onChange={(chosen) => set({ tree: chosen })} />
      )}
      {tree === "classification" && weightSets.length > 1 && <WeightSetSelect />}
      {composition && (
        <>
          <Select
            inline
            label="Size"
            value={composition.size.key}
            options={composition.sizes.map(optionOf)}
            onChange={(size) => set({ size })}
          />
          <Select
            inline
            label="Colour"
            value={composition.change?.key ?? null}
            options={[{ value: null, label: "Branch" }, ...composition.changes.map(optionOf)]}
            onChange={(change) => set({ change })}
          />
          <Select
            inline
            label="Levels"
            value={levels[kind]}
            options={LEVELS}
            onChange={(count) => set({ levels: { ...levels, [kind]: count } })}
          />
        </>
      )}
    </>
  );
}
