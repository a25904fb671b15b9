import { Toolbar } from "radix-ui";
import { type JSX, useRef } from "react";
import { flushSync } from "react-dom";
import type { TableSettings } from "../../src-main/contract/table";
import { decimalMark } from "../shell/locale";
import { AFTER_TYPING_MS, useAnswer } from "../shell/use-answer";
import { TextField } from "../ui/Field";
import { ProblemList } from "../ui/ProblemList";
import { shownView } from "./state";

const FUNCTIONS = [
  "sum",
  "mean",
  "median",
  "sd",
  "min",
  "max",
  "count",
  "distinct",
  "total",
  "quantile",
  "wmean",
  "if",
  "abs",
];
/** More buttons than this would push the rest of the dialog out of view. Other columns can be typed. */
const MOST_OFFERED = 60;

const WORDING = {
  column: { label: "Formula", example: "Such as sum([value]) / sum([units]), or quantile([price], 0.9)" },
  grouping: { label: "Condition", example: 'Such as [price] > 5, or if([price] > 5, "Dear", "Cheap")' },
};

interface Props {
  use: "column" | "grouping";
  data: TableSettings["data"];
  value: string;
  onChange: (value: string) => void;
}

/** Says what is wrong, or what the formula gives, as it is typed. */
export function FormulaField({ use, data, value, onChange }: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const { answer } = useAnswer(
    "table.checkFormula",
    value.trim() === "" ? null : { view: shownView(), text: value, use, decimalMark },
    AFTER_TYPING_MS,
  );
  const joinedDigits = decimalMark === "," && /\d+,\d+/.exec(value.replace(/\[.*?\]|".*?"/g, " "))?.[0];

  function insert(before: string, after = ""): void {
    const field = input.current!;
    const [from, to] = [field.selectionStart ?? value.length, field.selectionEnd ?? value.length];
    const inside = after === "" ? "" : value.slice(from, to);
    flushSync(() => onChange(value.slice(0, from) + before + inside + after + value.slice(to)));
    field.focus();
    field.setSelectionRange(from + before.length + inside.length, from + before.length + inside.length);
  }

  return (
    <div className="formula-field stack">
      <div aria-live="polite">
        <TextField
          ref={input}
          label={WORDING[use].label}
          value={value}
          onChange={onChange}
          error={answer && "problem" in answer ? answer.problem : undefined}
          hint={answer && "result" in answer ? answer.result : WORDING[use].example}
        />
        {joinedDigits && (
          <ProblemList
            notes
            problems={[
              {
                message: `“${joinedDigits}” is read as two numbers. In a formula, decimals take a point.`,
                warning: true,
              },
            ]}
          />
        )}
      </div>
      <Toolbar.Root className="formula-parts" aria-label="Insert a column">
        {data.slice(0, MOST_OFFERED).map(({ name }, i) => (
          <Toolbar.Button key={i} onClick={() => insert(`[${name.replaceAll("]", "]]")}]`)}>
            [{name}]
          </Toolbar.Button>
        ))}
      </Toolbar.Root>
      {use === "column" && (
        <Toolbar.Root className="formula-parts" aria-label="Insert a function">
          {FUNCTIONS.map((name) => (
            <Toolbar.Button key={name} onClick={() => insert(`${name}(`, ")")}>
              {name}
            </Toolbar.Button>
          ))}
        </Toolbar.Root>
      )}
    </div>
  );
}
