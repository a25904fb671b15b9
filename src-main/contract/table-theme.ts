/** How a table looks, in the Table view and in an exported page. A colour is `#rrggbb`, or empty for automatic. */
export interface TableTheme {
  /** Plain text, shown above the table. It is no CSS variable, and whoever writes it into a page must escape it. */
  title: string;
  /** Font names with commas between them, or empty for the system's. */
  font: string;
  /** In pixels, as are `radius`, `maxWidth` and `indent`. */
  fontSize: number;
  background: string;
  textColour: string;
  shadow: "none" | "soft" | "strong";
  radius: number;
  /** 0 for no limit. */
  maxWidth: number;
  headerBackground: string;
  headerColour: string;
  rowBorder: string;
  hoverColour: string;
  parentWeight: number;
  toggleColour: string;
  indent: number;
  /** 1 is the natural size. */
  zoom: number;
}

export const DEFAULT_THEME: TableTheme = {
  title: "",
  font: "",
  fontSize: 13,
  background: "",
  textColour: "",
  shadow: "none",
  radius: 0,
  maxWidth: 0,
  headerBackground: "",
  headerColour: "",
  rowBorder: "",
  hoverColour: "",
  parentWeight: 600,
  toggleColour: "",
  indent: 18,
  zoom: 1,
};

/** The least and the most that each number may be. */
export const THEME_RANGES = {
  fontSize: [9, 24],
  radius: [0, 24],
  maxWidth: [0, 4000],
  parentWeight: [400, 900],
  indent: [4, 48],
  zoom: [0.5, 2],
} as const;

export const HEX_COLOUR = /^#[\da-f]{6}$/i;

/** What automatic colours are. */
export interface Palette {
  background: string;
  text: string;
  muted: string;
  accent: string;
  good: string;
  bad: string;
  warning: string;
}

const ON_LIGHT: Palette = {
  background: "#ffffff",
  text: "#1c2027",
  muted: "#5a6270",
  accent: "#2b59c3",
  good: "#14703a",
  bad: "#b9261c",
  warning: "#8a5600",
};

const ON_DARK: Palette = {
  background: "#16181d",
  text: "#e8eaee",
  muted: "#a6adba",
  accent: "#8fb0ff",
  good: "#62d391",
  bad: "#ff948a",
  warning: "#efbd5b",
};

const SHADOWS = {
  none: "none",
  soft: "0 1px 3px rgb(0 0 0 / 0.12), 0 4px 14px rgb(0 0 0 / 0.08)",
  strong: "0 2px 6px rgb(0 0 0 / 0.2), 0 10px 30px rgb(0 0 0 / 0.22)",
};

/** As in the window's own style sheet. */
export const SYSTEM_FONT = "-apple-system, BlinkMacSystemFont, 'Segoe UI', Inter, system-ui, sans-serif";

const GENERIC_FONT = /^(?:serif|sans-serif|monospace|system-ui|ui-serif|ui-monospace|ui-rounded)$/i;

/** Only letters, digits, spaces and hyphens reach the style sheet, so that a name can end no string, rule or element. */
function fontFamily(font: string): string {
  const names = font.split(",").map((name) => name.replace(/[^\p{L}\p{N} -]/gu, "").trim());
  const written = names.filter(Boolean).map((name) => (GENERIC_FONT.test(name) ? name : `'${name}'`));
  return [...written, SYSTEM_FONT].join(", ");
}

/** Of 255. Below it, light text has the better contrast. */
const DARK_BELOW_LUMA = 135;

/** The colours that can be read on a background, by its luma. */
function paletteOn(background: string, otherwise: Palette): Palette {
  if (!HEX_COLOUR.test(background)) return otherwise;
  const [red, green, blue] = [1, 3, 5].map((from) => parseInt(background.slice(from, from + 2), 16));
  return { ...(0.299 * red + 0.587 * green + 0.114 * blue < DARK_BELOW_LUMA ? ON_DARK : ON_LIGHT), background };
}

/**
 * The theme as CSS variables. Whatever the theme holds, each value is safe inside a style sheet or a double-quoted
 * attribute: a colour that is not one becomes automatic, and a number is held to its range.
 */
export function themeVariables(theme: TableTheme, surrounding: Palette = ON_LIGHT): Record<string, string> {
  const palette = paletteOn(theme.background, surrounding);
  const colour = (chosen: string, automatic: string): string => (HEX_COLOUR.test(chosen) ? chosen : automatic);
  const text = colour(theme.textColour, palette.text);
  const tint = (percent: number): string => `color-mix(in srgb, ${text} ${percent}%, ${palette.background})`;
  const number = (name: keyof typeof THEME_RANGES): number => {
    const [least, most] = THEME_RANGES[name];
    return Number.isFinite(theme[name]) ? Math.min(most, Math.max(least, theme[name])) : DEFAULT_THEME[name];
  };
  return {
    "--table-font": fontFamily(theme.font),
    "--table-font-size": `${number("fontSize")}px`,
    "--table-background": palette.background,
    "--table-text": text,
    "--table-shadow": Object.hasOwn(SHADOWS, theme.shadow) ? SHADOWS[theme.shadow] : SHADOWS.none,
    "--table-radius": `${number("radius")}px`,
    "--table-max-width": number("maxWidth") === 0 ? "none" : `${number("maxWidth")}px`,
    "--table-header-background": colour(theme.headerBackground, tint(4)),
    "--table-header-text": colour(theme.headerColour, paletteOn(theme.headerBackground, { ...palette, text }).text),
    "--table-row-border": colour(theme.rowBorder, tint(10)),
    "--table-hover": colour(theme.hoverColour, tint(5)),
    "--table-parent-weight": String(number("parentWeight")),
    "--table-toggle": colour(theme.toggleColour, palette.muted),
    "--table-indent": `${number("indent")}px`,
    "--table-zoom": String(number("zoom")),
    "--table-good": palette.good,
    "--table-bad": palette.bad,
    "--table-warning": palette.warning,
    "--table-muted": palette.muted,
    "--table-accent": palette.accent,
  };
}
