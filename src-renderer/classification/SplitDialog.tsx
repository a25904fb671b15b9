import { Plus, X } from "lucide-react";
import { type JSX, useState } from "react";
import type { Split } from "../../src-main/contract/classification";
import type { StructureOutcome } from "../../src-main/contract/classification-answers";
import type { NodeTitle } from "../../src-main/contract/project";
import { ask } from "../shell/ask";
import { decimalMark, shownNumber } from "../shell/locale";
import { useChosenSet } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { Button, IconButton } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Checkbox } from "../ui/Field";
import { ProblemList } from "../ui/ProblemList";
import { nameOfNode } from "./name-of-node";
import { useReach } from "./reach";

type Part = Split["parts"][number];

const FIELDS = [
  ["label", "Name"],
  ["code", "Code"],
  ["share", "Share"],
] as const;

export function SplitDialog({
  node,
  close,
}: {
  node: NodeTitle;
  close: (outcome?: StructureOutcome) => void;
}): JSX.Element {
  const partOf = (index: number): Part => ({
    code: node.code + (index < 26 ? String.fromCharCode(97 + index) : `-${index + 1}`),
    label: index === 0 ? node.label : "",
    share: "50",
  });
  const [parts, setParts] = useState([partOf(0), partOf(1)]);
  const [asChildren, setAsChildren] = useState(false);
  const [divideColumns, setDivideColumns] = useState(true);
  const { id: weightSet, decimals } = useChosenSet("id", "decimals");
  const split = { node: node.id, parts, asChildren, divideColumns, decimalMark, ...useReach() };
  const { answer: results, problems } = useAnswer("classification.previewSplit", { split, weightSet });
  const { answer: columns = [] } = useAnswer("classification.columns", {});
  const figures = columns.filter(({ numbers }) => numbers).map(({ name }) => name);

  return (
    <Dialog
      title={`Split ${nameOfNode(node)}`}
      description="The parts divide its weight in every set, and each starts with its data. Shares count against their sum, so 2 and 1 will do."
      onClose={close}
      action={{
        label: "Split",
        disabled: problems !== undefined,
        run: async () => close(await ask("classification.split", split)),
      }}
    >
      <table className="plain-table split-parts">
        <thead>
          <tr>
            {FIELDS.map(([field, header]) => (
              <th key={field}>{header}</th>
            ))}
            <th className="figure">Weight</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {parts.map((part, i) => (
            <tr key={i}>
              {FIELDS.map(([field, header]) => (
                <td key={field}>
                  <input
                    className={`input part-${field}`}
                    aria-label={`${header} of part ${i + 1}`}
                    autoComplete="off"
                    value={part[field]}
                    onChange={({ target }) => setParts(parts.with(i, { ...part, [field]: target.value }))}
                  />
                </td>
              ))}
              <td className="figure">{shownNumber(results?.[i] ?? null, { decimals: decimals + 1 })}</td>
              <td>
                <IconButton
                  icon={X}
                  label={`Remove part ${i + 1}`}
                  disabled={parts.length <= 2}
                  onClick={() => setParts(parts.toSpliced(i, 1))}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="inline">
        <Button icon={Plus} onClick={() => setParts([...parts, partOf(parts.length)])}>
          Add a part
        </Button>
      </div>
      <Checkbox
        label={`Keep ${node.code} as the group above the parts`}
        checked={asChildren}
        onChange={setAsChildren}
      />
      {figures.length > 0 && (
        <Checkbox
          label={`Divide ${figures.join(", ")} by the same shares`}
          checked={divideColumns}
          onChange={setDivideColumns}
        />
      )}
      <ProblemList problems={problems} />
    </Dialog>
  );
}
