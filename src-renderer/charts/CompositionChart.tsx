import { type JSX, useMemo } from "react";
import type { Composition } from "../../src-main/contract/charts";
import { attempt } from "../shell/ask";
import { shownNumber } from "../shell/locale";
import { chosenWeightSet, useApp } from "../shell/state";
import { useSelectedNode } from "../tree-grid/memory";
import type { TreeName } from "../tree-grid/state";
import { EmptyState } from "../ui/EmptyState";
import { pathOf } from "./Breadcrumb";
import { Chart, type ChartOption } from "./Chart";
import { ChartFrame } from "./ChartFrame";
import { type ChartColours, useChartColours } from "./colours";
import { AREA_FORMAT, colourOfPart, compositionOption, type PartItem } from "./composition-option";
import { FigureList } from "./FigureList";
import { selectNode } from "./state";

interface Props {
  kind: "sunburst" | "treemap";
  tree: TreeName;
  composition: Composition;
  pending: boolean;
}

export function CompositionChart({ kind, tree, composition, pending }: Props): JSX.Element {
  const { whole, size, change, explanation } = composition;
  const colours = useChartColours();
  const selected = useSelectedNode(tree);
  const drawing = useMemo(() => ({ composition, colours, selected }), [composition, colours, selected]);
  const setName = useApp((state) =>
    tree !== "table" && state.summary!.weightSets.length > 1 ? chosenWeightSet(state).name : null,
  );
  const picture = useMemo(() => {
    if (!whole.children.some(({ area }) => area > 0)) return null;
    const subtitle = `Size: ${size.title}. Colour: ${change?.title ?? "branch"}.${setName ? ` Weights of ${setName}.` : ""}`;
    const optionIn = (chosen: ChartColours): ChartOption => compositionOption(kind, { ...drawing, colours: chosen });
    return { title: whole.name, subtitle, optionIn, colours: drawing.colours };
  }, [kind, drawing, whole, size, change, setName]);
  const option = useMemo(() => picture?.optionIn(picture.colours), [picture]);
  const select = (node: number | null): void => attempt(selectNode(tree, node));

  /** A part drills down, and the centre of a sunburst goes back up. */
  function handleClick(item: Partial<PartItem> | undefined): void {
    const part = item?.part?.();
    const above = pathOf(composition).at(-2);
    if (part === whole && above) select(above.id);
    else if (part && part.id !== null) select(part.id);
  }

  const rows = whole.children.map((part) => ({
    id: part.id,
    name: part.name,
    colour: part.area > 0 ? colourOfPart(drawing, part, part.shade, 1) : "transparent",
    figures: [
      shownNumber(part.size, size.format),
      change ? shownNumber(part.change, change.format) : part.area > 0 ? shownNumber(part.area, AREA_FORMAT) : "",
    ],
  }));
  const headers = [size.title, change?.title ?? "Share"];
  return (
    <ChartFrame
      {...{ select, explanation, picture, pending }}
      place={composition}
      list={<FigureList {...{ headers, rows, selected, select }} />}
    >
      {picture && option ? (
        <Chart
          label={`${kind === "sunburst" ? "Sunburst" : "Treemap"} of ${picture.title}. ${picture.subtitle}`}
          option={option}
          onClick={({ data }) => handleClick(data as Partial<PartItem> | undefined)}
        />
      ) : (
        <EmptyState title="Nothing to draw" needs={explanation} />
      )}
    </ChartFrame>
  );
}
