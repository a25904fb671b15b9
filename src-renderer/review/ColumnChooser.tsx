import type { JSX } from "react";
import { ALL_COLUMNS, REVIEW_COLUMNS, type ReviewColumn } from "../../src-main/contract/review-terms";
import { Button } from "../ui/Button";
import { Checkbox } from "../ui/Field";
import { PopoverButton } from "./PopoverButton";
import { useLayout, useReviewView } from "./state";

export function ColumnChooser(): JSX.Element {
  const { columns = [] } = useReviewView();
  const toggle = (key: ReviewColumn, shown: boolean): void =>
    void useLayout.setState({ columns: shown ? [...columns, key] : columns.filter((other) => other !== key) });
  return (
    <PopoverButton label="Columns">
      <div className="column-choices">
        {ALL_COLUMNS.map((key) => (
          <Checkbox
            key={key}
            label={REVIEW_COLUMNS[key]}
            checked={key === "weight" || columns.includes(key)}
            disabled={key === "weight"}
            onChange={(shown) => toggle(key, shown)}
          />
        ))}
      </div>
      <Button onClick={() => useLayout.setState({ columns: null })}>The usual columns</Button>
    </PopoverButton>
  );
}
