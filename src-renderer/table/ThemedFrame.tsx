import type { CSSProperties, JSX, ReactNode } from "react";
import { type Palette, type TableTheme, themeVariables } from "../../src-main/contract/table-theme";

/** In the window, automatic colours follow its light or dark look. */
const WINDOW: Palette = {
  background: "var(--surface)",
  text: "var(--text)",
  muted: "var(--text-muted)",
  accent: "var(--accent)",
  good: "var(--good)",
  bad: "var(--bad)",
  warning: "var(--warning)",
};

export const themeStyle = (theme: TableTheme): CSSProperties => themeVariables(theme, WINDOW);

/** The outer element reads the window's colours, and the inner one redefines them for the grid. */
export function ThemedFrame({
  theme,
  caption,
  children,
}: {
  theme: TableTheme;
  caption?: string | null;
  children: ReactNode;
}): JSX.Element {
  const card = theme.shadow !== "none" || theme.radius > 0 || theme.maxWidth > 0;
  return (
    <div className={card ? "table-stage with-card" : "table-stage"} style={themeStyle(theme)}>
      <div className="table-frame">
        {theme.title !== "" && <h2>{theme.title}</h2>}
        {caption && <p className="table-caption">{caption}</p>}
        {children}
      </div>
    </div>
  );
}
