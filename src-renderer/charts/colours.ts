import { mediaStore } from "../shell/window-size";

/** Plain `#rrggbb` colours, since a saved picture has no style sheet to look variables up in. */
export interface ChartColours {
  surface: string;
  text: string;
  muted: string;
  rule: string;
  accent: string;
  /** For what has no colour of its own, such as the small parts that are drawn as one. */
  neutral: string;
  /** Blue and orange, which colour-blind readers can tell apart. */
  rise: string;
  fall: string;
  series: string[];
}

const LIGHT: ChartColours = {
  surface: "#ffffff",
  text: "#1b1d22",
  muted: "#5d626d",
  rule: "#e6e7ea",
  accent: "#3453d1",
  neutral: "#d5d8de",
  rise: "#2f62c9",
  fall: "#d2600f",
  series:
    "#4a6fdc #ef9234 #35a58f #dc5f6b #9070cf #e0bd3c #4fb0dd #a5734f #dd85bd #86b04a #3d7688 #b5486f #7c8a2e #5b4a9e".split(
      " ",
    ),
};

const DARK: ChartColours = {
  surface: "#17181b",
  text: "#e6e7ea",
  muted: "#a0a5b1",
  rule: "#2b2d33",
  accent: "#93a7ff",
  neutral: "#484c56",
  rise: "#6d9bf5",
  fall: "#f08c3e",
  series:
    "#6f8ff0 #e8994a #45b8a1 #e47782 #a68ae0 #d8bb50 #63bde6 #b98a68 #de93c3 #94bd5c #5b97aa #c9668a #9aa653 #8474c4".split(
      " ",
    ),
};

/** Paper is white whatever the window's theme. */
export const PRINT_COLOURS = LIGHT;

const useDarkTheme = mediaStore("(prefers-color-scheme: dark)");

export function useChartColours(): ChartColours {
  return useDarkTheme() ? DARK : LIGHT;
}

export function seriesColour({ series }: ChartColours, index: number): string {
  return series[index % series.length];
}

const channelsOf = (colour: string): number[] => [1, 3, 5].map((from) => parseInt(colour.slice(from, from + 2), 16));

/** The colour that lies `amount` of the way from one to another. */
export function mix(from: string, to: string, amount: number): string {
  const target = channelsOf(to);
  const channels = channelsOf(from).map((channel, i) => Math.round(channel + (target[i] - channel) * amount));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

/** Black or white, whichever can be read on the colour. Its brightness, from 0 to 255, is the luma of Rec. 601. */
export function textOn(colour: string): string {
  const [red, green, blue] = channelsOf(colour);
  return 0.299 * red + 0.587 * green + 0.114 * blue > 135 ? "#14161a" : "#ffffff";
}
