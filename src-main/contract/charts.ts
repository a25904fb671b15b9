import { z } from "zod";
import { nodeId, weightSetId } from "./ids";
import type { IndexesView } from "./indexes";
import type { NumberFormat } from "./number-format";
import { answering } from "./request";

export interface NamedNode {
  id: number;
  name: string;
}

/** As many as there are colours to tell apart. */
export const MOST_SHADES = 14;

/** A figure that can size or colour a chart. */
export interface ChartMeasure {
  key: string;
  title: string;
  format: NumberFormat;
}

export interface Part {
  /** Null for several small parts that are drawn as one, and for the whole of a tree with several roots. */
  id: number | null;
  name: string;
  /** Its figure, as the grid has it. */
  size: number | null;
  /** Its fraction of the whole that is drawn. */
  area: number;
  change: number | null;
  /** Tells siblings apart. A few are counted in tree order, so that they keep their colours from chart to chart. */
  shade: number;
  /** Largest first. Empty past the levels that are drawn. */
  children: Part[];
}

/** A few levels of one branch, for a sunburst or a treemap. */
export interface Composition {
  /** From the root down to the branch. */
  path: NamedNode[];
  severalRoots: boolean;
  whole: Part;
  sizes: ChartMeasure[];
  size: ChartMeasure;
  changes: ChartMeasure[];
  /** Null where the colour tells the branch. */
  change: ChartMeasure | null;
  /** The change that gets the strongest colour. */
  changeLimit: number;
  /** Why areas and figures differ, or why nothing is drawn. */
  explanation: string | null;
}

export interface Trace {
  /** Null for several small parts that are drawn as one. */
  id: number | null;
  name: string;
  values: (number | null)[];
}

/** Lines, or bars under a line. */
export interface Trend {
  path: NamedNode[];
  severalRoots: boolean;
  title: string;
  /** What the figures are. */
  unit: string;
  /** The view that holds the same figures. */
  view: IndexesView;
  format: NumberFormat;
  /** Whether the traces are bars, stacked under the branch's line. */
  stacked: boolean;
  periods: string[];
  /** Whether there can be a change over a year. */
  yearly: boolean;
  /** The branch's own line. Null where the user chose the lines, and above several roots. */
  whole: Trace | null;
  traces: Trace[];
  explanation: string | null;
}

/** The selected node. A group is charted itself, a leaf among its siblings, and null stands for the whole tree. */
const node = nodeId.nullable();
const over = z.enum(["period", "year"]);
/** How many of the latest periods to draw, or null for all. */
const span = z.int().min(1).nullable();

const compositionQuery = z.strictObject({
  tree: z.enum(["classification", "table"]),
  weightSet: weightSetId.nullable(),
  node,
  /** Keys of measures. One that the project does not have gives the first size, or colour by branch. */
  size: z.string().max(100).nullable(),
  change: z.string().max(100).nullable(),
  levels: z.int().min(1).max(4),
});
export type CompositionQuery = z.output<typeof compositionQuery>;

const linesQuery = z.strictObject({
  node,
  span,
  /** The rate over a period or a year, or for null the index itself. */
  over: over.nullable(),
  /** Drawn in place of the branch and its children. */
  chosen: z.array(nodeId),
});
export type LinesQuery = z.output<typeof linesQuery>;

const contributionsQuery = z.strictObject({ node, span, over });
export type ContributionsQuery = z.output<typeof contributionsQuery>;

export const chartsRequests = {
  "charts.composition": answering<Composition>().to(compositionQuery),
  "charts.lines": answering<Trend>().to(linesQuery),
  "charts.contributions": answering<Trend>().to(contributionsQuery),
};
