import { SYSTEM_FONT } from "../../src-main/contract/table-theme";
import type { View } from "../../src-main/contract/views";
import { exportFile } from "../exporting/export-file";
import { ask } from "../shell/ask";
import type { ChartOption } from "./Chart";
import type { ChartColours } from "./colours";

export interface Picture {
  title: string;
  subtitle: string;
  optionIn: (colours: ChartColours) => ChartOption;
  /** Those on screen. */
  colours: ChartColours;
  /** For lines and bars: the Indexes view that holds their figures. */
  view?: View;
  /** What the reader must know, such as that some rows are left out. */
  explanation?: string | null;
}

/** In pixels. A saved chart does not depend on the window's size. */
const SIZE = { width: 1100, height: 640 };
const HEADING_HEIGHT = 64;
const NOTE_HEIGHT = 16;
const PNG_SCALE = 2;

function svgElement(name: string, attributes: Record<string, string | number>, ...content: (Node | string)[]): Element {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, String(value));
  element.append(...content);
  return element;
}

/** XML allows few control characters, and one in a label would spoil the whole file. */
const asXml = (text: string): string => text.replace(/(?![\t\n])\p{Cc}/gu, " ");

/** The chart under its heading, on its background. */
async function svgOf({ title, subtitle, optionIn, colours, explanation }: Picture): Promise<string> {
  const chart = (await import("./echarts")).chartOffScreen(colours, SIZE);
  chart.setOption(optionIn(colours));
  const drawing = new DOMParser().parseFromString(asXml(chart.renderToSVGString()), "image/svg+xml").documentElement;
  chart.dispose();
  drawing.setAttribute("y", String(HEADING_HEIGHT));
  const notes = explanation?.split(/(?<=\.) (?=\p{Lu})/u) ?? [];
  const foot = SIZE.height + HEADING_HEIGHT;
  const [width, height] = [SIZE.width, foot + NOTE_HEIGHT * (notes.length + 0.5)];
  const whole = svgElement(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": SYSTEM_FONT },
    svgElement("title", {}, title),
    svgElement("rect", { width, height, fill: colours.surface }),
    svgElement("text", { x: 16, y: 30, fill: colours.text, "font-size": 17, "font-weight": 600 }, title),
    svgElement("text", { x: 16, y: 51, fill: colours.muted, "font-size": 12 }, subtitle),
    drawing,
    ...notes.map((note, i) =>
      svgElement("text", { x: 16, y: foot + NOTE_HEIGHT * (i + 0.75), fill: colours.muted, "font-size": 12 }, note),
    ),
  );
  return asXml(new XMLSerializer().serializeToString(whole));
}

export async function imageOf(picture: Picture): Promise<HTMLImageElement> {
  const src = `data:image/svg+xml,${encodeURIComponent(await svgOf(picture))}`;
  const image = Object.assign(new Image(), { src, alt: picture.title });
  await image.decode();
  return image;
}

/** In base 64. */
function pngOf(image: HTMLImageElement): string {
  const size = { width: image.width * PNG_SCALE, height: image.height * PNG_SCALE };
  const canvas = Object.assign(document.createElement("canvas"), size);
  canvas.getContext("2d")!.drawImage(image, 0, 0, size.width, size.height);
  return canvas.toDataURL("image/png").split(",")[1];
}

export async function savePicture(picture: Picture, format: "png" | "svg"): Promise<void> {
  await exportFile(`${picture.title} chart`, format, async (file) => {
    const data = format === "png" ? pngOf(await imageOf(picture)) : await svgOf(picture);
    await ask("exporting.picture", { file, format, data });
  });
}
