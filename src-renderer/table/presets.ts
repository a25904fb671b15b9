import { DEFAULT_THEME, type TableTheme } from "../../src-main/contract/table-theme";

const preset = (name: string, changes: Partial<TableTheme>): { name: string; theme: TableTheme } => ({
  name,
  theme: { ...DEFAULT_THEME, ...changes },
});

/** A preset sets everything but the title. */
export const PRESETS = [
  preset("Plain", {}),
  preset("Report", {
    background: "#ffffff",
    headerBackground: "#1f3557",
    headerColour: "#ffffff",
    rowBorder: "#e2e7ef",
    hoverColour: "#eef3fb",
    toggleColour: "#2f62ad",
    shadow: "soft",
    radius: 10,
  }),
  preset("Ledger", {
    font: "Charter, Cambria, Georgia, serif",
    background: "#fdfaf2",
    textColour: "#2d271c",
    headerBackground: "#efe6d0",
    headerColour: "#54441f",
    rowBorder: "#e6dcc4",
    hoverColour: "#f6efdc",
    toggleColour: "#8a5a1c",
    parentWeight: 700,
    radius: 3,
    indent: 22,
  }),
  preset("Midnight", {
    background: "#111a2c",
    textColour: "#dfe7f5",
    headerBackground: "#1c2a45",
    headerColour: "#b4c6e7",
    rowBorder: "#22304b",
    hoverColour: "#1a2740",
    toggleColour: "#6fb3ff",
    shadow: "strong",
    radius: 12,
  }),
  preset("Compact", { fontSize: 11, indent: 12 }),
  preset("Slides", {
    zoom: 1.15,
    background: "#ffffff",
    headerBackground: "#0d6660",
    headerColour: "#ffffff",
    rowBorder: "#d9eae8",
    hoverColour: "#ebf7f5",
    toggleColour: "#0d6660",
    parentWeight: 700,
    shadow: "soft",
    radius: 16,
  }),
];
