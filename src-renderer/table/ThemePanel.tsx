import { RotateCcw } from "lucide-react";
import { type CSSProperties, type JSX, useId } from "react";
import { editableNumber } from "../../src-main/contract/number-format";
import { type TableTheme, THEME_RANGES } from "../../src-main/contract/table-theme";
import { decimalMark } from "../shell/locale";
import { IconButton } from "../ui/Button";
import { TextField } from "../ui/Field";
import { type Option, Select } from "../ui/Select";
import { SidePanel } from "../ui/SidePanel";
import { closeTablePanel } from "./state";
import { PRESETS } from "./presets";
import { themeStyle } from "./ThemedFrame";
import type { Draft } from "./use-draft";

const FONTS = ["Georgia, serif", "Helvetica, Arial", "Verdana", "Consolas, Menlo, monospace"];

const SHADOWS: Option<TableTheme["shadow"]>[] = [
  { value: "none", label: "None" },
  { value: "soft", label: "Soft" },
  { value: "strong", label: "Strong" },
];

const COLOURS = [
  { name: "background", label: "Background", variable: "--table-background" },
  { name: "textColour", label: "Text", variable: "--table-text" },
  { name: "headerBackground", label: "Header background", variable: "--table-header-background" },
  { name: "headerColour", label: "Header text", variable: "--table-header-text" },
  { name: "rowBorder", label: "Row border", variable: "--table-row-border" },
  { name: "hoverColour", label: "Hover", variable: "--table-hover" },
  { name: "toggleColour", label: "Toggle", variable: "--table-toggle" },
] as const;

const pixels = (value: number): string => `${editableNumber(value, decimalMark)} px`;

const SLIDERS: { name: keyof typeof THEME_RANGES; label: string; step: number; shown: (value: number) => string }[] = [
  { name: "fontSize", label: "Font size", step: 1, shown: pixels },
  { name: "parentWeight", label: "Parent weight", step: 100, shown: String },
  { name: "indent", label: "Indent", step: 1, shown: pixels },
  { name: "radius", label: "Corner radius", step: 1, shown: pixels },
  { name: "maxWidth", label: "Greatest width", step: 20, shown: pixels },
  { name: "zoom", label: "Zoom", step: 0.05, shown: (value) => `${Math.round(value * 100)}%` },
];

/** The slider of the greatest width ends in "none", which is stored as 0. */
const WIDTHS = [400, 2000] as const;

function Presets({ draft: { value: theme, set } }: { draft: Draft<TableTheme> }): JSX.Element {
  const group = useId();
  return (
    <div className="theme-presets" role="radiogroup" aria-label="Presets">
      {PRESETS.map(({ name, theme: look }) => {
        const preset = { ...look, title: theme.title };
        const chosen = (Object.keys(preset) as (keyof TableTheme)[]).every((key) => preset[key] === theme[key]);
        return (
          <label key={name} style={themeStyle(look)}>
            <input type="radio" name={group} checked={chosen} onChange={() => set(preset)} />
            <span>{name}</span>
          </label>
        );
      })}
    </div>
  );
}

export function ThemePanel({ draft }: { draft: Draft<TableTheme> }): JSX.Element {
  const { value: theme, flush } = draft;
  const id = useId();
  const preview = (changes: Partial<TableTheme>): void => draft.preview({ ...theme, ...changes });
  return (
    <SidePanel title="Theme" onClose={closeTablePanel} onPause={flush}>
      <Presets draft={draft} />
      <div className="theme-fields" style={themeStyle(theme)}>
        <TextField inline label="Title" maxLength={300} value={theme.title} onChange={(title) => preview({ title })} />
        <TextField
          inline
          label="Font"
          list={`${id}-fonts`}
          placeholder="The system’s"
          maxLength={300}
          value={theme.font}
          onChange={(font) => preview({ font })}
        />
        <datalist id={`${id}-fonts`}>
          {FONTS.map((font) => (
            <option key={font} value={font} />
          ))}
        </datalist>
        <Select
          inline
          label="Shadow"
          value={theme.shadow}
          options={SHADOWS}
          onChange={(shadow) => draft.set({ ...theme, shadow })}
        />
        {SLIDERS.map(({ name, label, step, shown }) => {
          const endsInNone = name === "maxWidth";
          const [min, max] = endsInNone ? WIDTHS : THEME_RANGES[name];
          const text = endsInNone && theme[name] === 0 ? "None" : shown(theme[name]);
          return (
            <div key={name} className="field field-inline">
              <label htmlFor={id + name}>{label}</label>
              <input
                id={id + name}
                type="range"
                {...{ min, max, step }}
                aria-valuetext={text}
                value={endsInNone ? theme[name] || max : theme[name]}
                onChange={({ target: { valueAsNumber: value } }) =>
                  preview({ [name]: endsInNone && value === max ? 0 : value })
                }
                onPointerUp={flush}
              />
              <small className="figure">{text}</small>
            </div>
          );
        })}
        {COLOURS.map(({ name, label, variable }) => (
          <div key={name} className="field field-inline">
            <label htmlFor={id + name}>{label}</label>
            <span className="theme-colour" style={{ "--swatch": `var(${variable})` } as CSSProperties}>
              <input
                id={id + name}
                type="color"
                value={theme[name] || "#808080"}
                onChange={(event) => preview({ [name]: event.target.value })}
              />
              <small className="tone-muted">{theme[name] || "Auto"}</small>
            </span>
            <IconButton
              icon={RotateCcw}
              label={`Reset: ${label}`}
              disabled={theme[name] === ""}
              onClick={() => draft.set({ ...theme, [name]: "" })}
            />
          </div>
        ))}
      </div>
    </SidePanel>
  );
}
