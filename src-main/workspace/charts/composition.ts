import { type Composition, type CompositionQuery, MOST_SHADES, type Part } from "../../contract/charts";
import { finiteOrNull } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import { childrenOf } from "../../engine/hierarchy";
import type { Document } from "../../project/document";
import { branchOf, others, shortName } from "./branch";
import { extentsOf } from "./extents";
import { chartMeasuresOf } from "./measures";

/** The branch's own children are listed beside the chart, so they are kept apart however thin they are. */
const MOST_CHILDREN = 200;
/** Further out, parts below this fraction of the whole are drawn as one. So a level has at most 500 of its own. */
const LEAST_AREA = 0.002;

/** A change below this is floating-point error. */
const NO_CHANGE = 1e-9;
/** The largest tenth of the changes share the strongest colour, so that one outlier does not make the rest pale. */
const STRONGEST_COLOUR_QUANTILE = 0.9;

function changeLimitOf(whole: Part): number {
  const sizesIn = (part: Part): number[] =>
    part.children.flatMap((child) => [Math.abs(child.change ?? 0), ...sizesIn(child)]);
  const sizes = sizesIn(whole)
    .filter((size) => size > NO_CHANGE)
    .sort((a, b) => a - b);
  return sizes.length === 0 ? 1 : Number(sizes[Math.floor(STRONGEST_COLOUR_QUANTILE * sizes.length)].toPrecision(2));
}

export function compositionOf(document: Document, query: CompositionQuery): Composition {
  const { tree, sizes, changes } = chartMeasuresOf(document, query);
  const size = sizes.find(({ measure }) => measure.key === query.size) ?? sizes.at(0);
  if (!size)
    throw new Refusal(
      "A chart is sized by a column that adds up, in one currency. Give a column the rule Sum in the Table view.",
    );
  const change = changes.find(({ measure }) => measure.key === query.change);
  const branch = branchOf(tree, query.node);
  const { extents, explanation } = extentsOf(tree, branch.at, size);
  const total = (positions: number[], of: (at: number) => number): number =>
    positions.reduce((sum, at) => sum + (of(at) || 0), 0);
  const together = (name: string, positions: number[]): Omit<Part, "area" | "children"> => ({
    id: null,
    name,
    size: total(positions, (at) => size.value(at)),
    change: null,
    shade: 0,
  });

  const partAt = (at: number, area: number, level: number): Part => ({
    id: tree.ids[at],
    name: shortName(tree, at),
    size: finiteOrNull(size.value(at)),
    area,
    change: finiteOrNull(change?.value(at) ?? NaN),
    shade: 0,
    children: level < query.levels ? partsUnder(at, area, level + 1) : [],
  });

  function partsUnder(at: number, area: number, level: number): Part[] {
    const siblings = childrenOf(tree, at);
    const children = siblings.toSorted((a, b) => extents[b] - extents[a]);
    const extent = total(children, (child) => extents[child]);
    const areaOf = (child: number): number => (extent > 0 ? (area * extents[child]) / extent : 0);
    const firstSmall = children.findIndex((child, i) =>
      level === 1 ? i >= MOST_CHILDREN : areaOf(child) < LEAST_AREA,
    );
    if (firstSmall === 0) return [];
    const small = firstSmall > 0 && firstSmall < children.length - 1 ? children.splice(firstSmall) : [];
    const parts = children.map((child, i) => ({
      ...partAt(child, areaOf(child), level),
      shade: siblings.length > MOST_SHADES ? i : siblings.indexOf(child),
    }));
    if (small.length > 0)
      parts.push({ ...together(others(small.length), small), area: total(small, areaOf), children: [] });
    return parts;
  }

  const whole =
    branch.at < 0
      ? { ...together("All", childrenOf(tree, -1)), area: 1, children: partsUnder(-1, 1, 1) }
      : partAt(branch.at, 1, 0);
  const nothing = `Nothing under ${whole.name} has a ${size.measure.title} above zero, so there is no area to draw.`;
  return {
    ...branch.place,
    whole,
    sizes: sizes.map(({ measure }) => measure),
    size: size.measure,
    changes: changes.map(({ measure }) => measure),
    change: change?.measure ?? null,
    changeLimit: changeLimitOf(whole),
    explanation: explanation ?? (whole.children.some(({ area }) => area > 0) ? null : nothing),
  };
}
