import type { GraphicComponentOption, SunburstSeriesOption, TreemapSeriesOption } from "echarts";
import type { Composition, Part } from "../../src-main/contract/charts";
import { SYSTEM_FONT } from "../../src-main/contract/table-theme";
import { shownNumber } from "../shell/locale";
import type { ChartOption } from "./Chart";
import { type ChartColours, mix, seriesColour, textOn } from "./colours";
import { tooltipOf } from "./tooltip";

export const AREA_FORMAT = { decimals: 1, scale: 100, suffix: "%" };

/** The key of the colours, in pixels. */
const SCALE_HEIGHT = 36;
const SCALE_WIDTH = 180;
/** Where the sunburst's rings begin and end, as a share of its radius. */
const HOLE_PERCENT = 20;
const RIM_PERCENT = 97;
/** The radius that labels are cut to fit: that of the chart in a small window. */
const RADIUS_PIXELS = 270;
/** A label's line height, the room around two lines, and the mean width of a character. */
const LINE_PIXELS = 13;
const LABEL_GAP = 6;
const CHARACTER_PIXELS = 6;

/** A smaller tile may have no room even for an ellipsis, and 1,234 cut short would read as 1,2. */
const LEAST_AREA_WITH_FIGURE = 0.01;

/** What echarts is given for a part, and hands back on a click or a hover. */
export interface PartItem {
  name: string;
  value: number;
  /** A function, because echarts would copy an object with all that is under it. */
  part: () => Part;
  children?: PartItem[];
}

interface Drawing {
  composition: Composition;
  colours: ChartColours;
  selected: number | null;
}

const noChangeColour = ({ neutral, surface }: ChartColours): string => mix(neutral, surface, 0.4);

/** `shade` is that of the branch under the whole, and `level` is 1 for such a branch. */
export function colourOfPart({ composition, colours }: Drawing, part: Part, shade: number, level: number): string {
  if (composition.change) {
    if (part.change === null) return mix(colours.neutral, colours.muted, 0.35);
    const strength = Math.min(1, Math.abs(part.change) / composition.changeLimit);
    return mix(noChangeColour(colours), part.change < 0 ? colours.fall : colours.rise, strength);
  }
  if (part.id === null && level === 1) return colours.neutral;
  return mix(seriesColour(colours, shade), colours.surface, 0.2 * (level - 1) + (part.id === null ? 0.15 : 0));
}

const drawnChildren = (part: Part): Part[] => part.children.filter(({ area }) => area > 0);

function itemsOf(
  drawing: Drawing,
  style: (colour: string, selected: boolean, part: Part, level: number) => object,
): PartItem[] {
  function itemOf(part: Part, shade: number, level: number): PartItem {
    const children = drawnChildren(part).map((child) => itemOf(child, shade, level + 1));
    const selected = part.id !== null && part.id === drawing.selected;
    return {
      name: part.name,
      value: part.area,
      part: () => part,
      ...(children.length > 0 && { children }),
      ...style(colourOfPart(drawing, part, shade, level), selected, part, level),
    };
  }
  return drawnChildren(drawing.composition.whole).map((part) => itemOf(part, part.shade, 1));
}

function levelsIn(part: Part): number {
  return Math.max(0, ...drawnChildren(part).map((child) => 1 + levelsIn(child)));
}

/** Breaks at the space nearest the middle. Left to itself, echarts would break inside a word. */
function inTwoLines(name: string): string {
  const offCentre = (at: number): number => Math.abs(at - name.length / 2);
  const [at] = Array.from(name.matchAll(/ /g), ({ index }) => index).sort((a, b) => offCentre(a) - offCentre(b));
  return at === undefined ? name : `${name.slice(0, at)}\n${name.slice(at + 1)}`;
}

function sunburstOf(drawing: Drawing): SunburstSeriesOption {
  const { colours, composition } = drawing;
  const { whole } = composition;
  const rings = levelsIn(whole);
  const step = (RIM_PERCENT - HOLE_PERCENT) / Math.max(1, rings);
  const pixels = (percent: number): number => (RADIUS_PIXELS * percent) / 100;
  /** A label lies across a wedge that is wider than it is deep, as far as a straight line stays inside its ring. */
  function fitted({ name, area }: Part, level: number): object {
    const [radius, depth] = [pixels(HOLE_PERCENT + (level - 0.5) * step), pixels(step)];
    const breadth = Math.min(0.85 * 2 * Math.PI * radius * area, 1.6 * Math.sqrt(radius * depth));
    const width = Math.max(breadth, depth - 8);
    const across = breadth > depth;
    // Lines that run outwards lie side by side where the wedge is narrowest, at its inner edge.
    const room = across ? depth : 2 * Math.PI * (radius - depth / 2) * area;
    const wraps = name.length * CHARACTER_PIXELS > width && room > 2 * LINE_PIXELS + LABEL_GAP;
    return {
      width,
      rotate: across ? "tangential" : "radial",
      formatter: () => (wraps ? inTwoLines(name) : name),
    };
  }
  const children = itemsOf(drawing, (color, selected, part, level) => ({
    itemStyle: { color, ...(selected && { borderColor: colours.text, borderWidth: 2.5 }) },
    label: { color: textOn(color), fontWeight: selected ? 700 : 400, ...fitted(part, level) },
  }));
  const ringLevels = Array.from({ length: rings }, (_, ring) => {
    const inner = HOLE_PERCENT + ring * step;
    // A label needs a line's height of arc where it starts.
    const minAngle = (LINE_PIXELS / pixels(inner + step / 5)) * (180 / Math.PI);
    return { radius: [`${inner}%`, `${inner + step}%`], label: { minAngle } };
  });
  const centre = {
    radius: ["0%", `${HOLE_PERCENT}%`],
    itemStyle: { color: colours.surface },
    label: { rotate: 0, color: colours.text, fontWeight: 600, width: pixels(2 * HOLE_PERCENT) - 16, overflow: "break" },
  } as const;
  return {
    type: "sunburst",
    nodeClick: false,
    sort: () => 0,
    center: ["50%", "50%"],
    data: [{ name: whole.name, value: whole.area, part: () => whole, children } as PartItem],
    itemStyle: { borderColor: colours.surface, borderWidth: 1 },
    label: { fontSize: 11, lineHeight: LINE_PIXELS, overflow: "truncate", ellipsis: "…" },
    emphasis: { focus: "none" },
    levels: [{}, { ...centre, radius: [...centre.radius] }, ...ringLevels],
  };
}

function treemapOf(drawing: Drawing): TreemapSeriesOption {
  const { colours, composition } = drawing;
  const { size, change } = composition;
  const figureOf = (part: Part): string =>
    change && part.change !== null ? shownNumber(part.change, change.format) : shownNumber(part.size, size.format);
  const data = itemsOf(drawing, (color, selected, part) => {
    const text = { color: textOn(color), fontWeight: selected ? 700 : 400 };
    const upperLabel = { ...text, fontWeight: 600, formatter: () => ` ${part.name}  ${figureOf(part)}` };
    return drawnChildren(part).length > 0
      ? { itemStyle: { borderColor: color, borderWidth: 1.5, gapWidth: 0 }, upperLabel, emphasis: { upperLabel } }
      : {
          itemStyle: {
            color,
            borderColor: selected ? colours.text : colours.surface,
            borderWidth: selected ? 2.5 : 0.5,
          },
          label: {
            ...text,
            formatter: () => (part.area < LEAST_AREA_WITH_FIGURE ? part.name : `${part.name}\n${figureOf(part)}`),
          },
        };
  });
  return {
    type: "treemap",
    nodeClick: false,
    roam: false,
    breadcrumb: { show: false },
    left: 10,
    right: 10,
    top: 4,
    bottom: change ? SCALE_HEIGHT : 10,
    visibleMin: 0,
    data,
    label: { position: "insideTopLeft", fontSize: 11, lineHeight: 14, padding: 4, ellipsis: "…" },
    upperLabel: { show: true, height: 20, fontSize: 11, ellipsis: "…" },
    levels: [{ itemStyle: { borderColor: colours.surface, gapWidth: 3 }, upperLabel: { show: false } }],
  };
}

/** The colours from the greatest fall to the greatest rise, with the figure at each end. */
function scaleOf({ composition: { change, changeLimit }, colours }: Drawing): GraphicComponentOption[] {
  if (!change) return [];
  const colorStops = [colours.fall, noChangeColour(colours), colours.rise].map((color, i) => ({
    offset: i / 2,
    color,
  }));
  const ends = (["left", "center", "right"] as const).map((align, i) => ({
    type: "text",
    x: (i * SCALE_WIDTH) / 2,
    y: 11,
    style: {
      text: shownNumber((i - 1) * changeLimit, change.format),
      align,
      fill: colours.muted,
      font: `11px ${SYSTEM_FONT}`,
    },
  }));
  const fill = { type: "linear", x: 0, y: 0, x2: 1, y2: 0, colorStops };
  const bar = { type: "rect", shape: { width: SCALE_WIDTH, height: 7, r: 2 }, style: { fill } };
  return [{ type: "group", left: 12, bottom: 6, silent: true, children: [bar, ...ends] } as GraphicComponentOption];
}

function partTooltip({ whole, size, change }: Composition, part: Part): HTMLElement {
  return tooltipOf(part.name, [
    { name: size.title, figure: shownNumber(part.size, size.format) },
    ...(part === whole ? [] : [{ name: `Share of ${whole.name}`, figure: shownNumber(part.area, AREA_FORMAT) }]),
    ...(change ? [{ name: change.title, figure: shownNumber(part.change, change.format) || "none" }] : []),
  ]);
}

export function compositionOption(kind: "sunburst" | "treemap", drawing: Drawing): ChartOption {
  const { composition } = drawing;
  return {
    series: kind === "sunburst" ? sunburstOf(drawing) : treemapOf(drawing),
    graphic: scaleOf(drawing),
    tooltip: {
      formatter: (hovered) => {
        const { data } = hovered as { data?: Partial<PartItem> };
        return partTooltip(composition, data?.part?.() ?? composition.whole);
      },
    },
  };
}
