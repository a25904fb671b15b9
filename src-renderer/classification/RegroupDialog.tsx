import { ArrowDown, ArrowUp } from "lucide-react";
import { type JSX, useState } from "react";
import type { Dimension } from "../../src-main/contract/classification-answers";
import { ask } from "../shell/ask";
import { usePreview } from "../shell/use-answer";
import { IconButton } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Checkbox } from "../ui/Field";
import { useReach } from "./reach";
import { TreePreview } from "./TreePreview";

export function RegroupDialog({
  dimensions,
  close,
}: {
  dimensions: Dimension[];
  close: (done?: boolean) => void;
}): JSX.Element {
  const [list, setList] = useState(dimensions);
  const keys = list.filter(({ inUse }) => inUse).map(({ key }) => key);
  const regrouping = { dimensions: keys, ...useReach() };
  const preview = usePreview("classification.previewRegroup", keys.length > 0 ? regrouping : null);
  const swap = (i: number, j: number): void => {
    if (list[j]) setList(list.with(i, list[j]).with(j, list[i]));
  };
  return (
    <Dialog
      size="large"
      title="Regroup the leaves"
      description="The leaves keep their codes, weights and data. The groups above them are made anew, outermost first."
      onClose={close}
      action={{
        label: "Regroup",
        disabled: keys.length === 0,
        run: () => ask("classification.regroup", regrouping).then(() => close(true)),
      }}
    >
      <div className="form-and-preview">
        <ul className="dimensions" aria-label="Group by">
          {list.map((dimension, i) => (
            <li key={dimension.key}>
              <Checkbox
                checked={dimension.inUse}
                onChange={(inUse) => setList(list.with(i, { ...dimension, inUse }))}
                label={
                  <span>
                    {dimension.name} <small className="tone-muted">{dimension.examples.join(", ")}</small>
                  </span>
                }
              />
              <IconButton
                icon={ArrowUp}
                label={`Move ${dimension.name} up`}
                aria-disabled={i === 0}
                onClick={() => swap(i, i - 1)}
              />
              <IconButton
                icon={ArrowDown}
                label={`Move ${dimension.name} down`}
                aria-disabled={i === list.length - 1}
                onClick={() => swap(i, i + 1)}
              />
            </li>
          ))}
        </ul>
        <TreePreview preview={preview} waiting="Tick a level or a column to group by." />
      </div>
    </Dialog>
  );
}
