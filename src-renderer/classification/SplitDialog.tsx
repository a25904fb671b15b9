import { Plus, X } from "lucide-react";
import { type JSX, useState } from "react";
import type { Split } from "../../src-main/contract/classification";
import type { StructureOutcome } from "../../src-main/contract/classification-answers";
import type { NodeTitle } from "../../src-main/contract/project";
import { ask } from "../shell/ask";
import { decimalMark, doubtOfMark, shownNumber } from "../shell/locale";
import { nameOfNode } from "../shell/name-of-node";
import { useChosenSet } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { Button, IconButton } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Checkbox } from "../ui/Field";
import { ProblemList } from "../ui/ProblemList";
import { useReach, useReachInWords } from "./reach";

type Part = Split["parts"][number];

const FIELDS = [
  ["label", "Name"],
  ["code", "Code"],
  ["share", "Share"],
] as const;

const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** A part's code is the node's with the first letter that is free, or with a number after z. */
function withNewPart(node: NodeTitle, parts: Part[]): Part[] {
  for (let i = 0; ; i++) {
    const code = node.code + (LETTERS[i] ?? `-${i + 1}`);
    if (!parts.some((part) => part.code === code))
      return [...parts, { code, label: parts.length === 0 ? node.label : "", share: "50" }];
  }
}

export function SplitDialog({
  node,
  close,
}: {
  node: NodeTitle;
  close: (outcome?: StructureOutcome) => void;
}): JSX.Element {
  const [parts, setParts] = useState(() => withNewPart(node, withNewPart(node, [])));
  const [asChildren, setAsChildren] = useState(false);
  const [divideColumns, setDivideColumns] = useState(true);
  const { id: weightSet, decimals } = useChosenSet("id", "decimals");
  const split = { node: node.id, parts, asChildren, divideColumns, decimalMark, ...useReach() };
  const where = useReachInWords();
  const doubts = parts.flatMap(({ share }, i) => {
    const doubt = doubtOfMark(share);
    return doubt ? { message: `The share of part ${i + 1}: ${doubt}` } : [];
  });
  const preview = useAnswer("classification.previewSplit", doubts.length > 0 ? null : { split, weightSet });
  const problems = doubts.length > 0 ? doubts : preview.problems;
  const { answer: columns = [] } = useAnswer("classification.columns", {});
  const figures = columns.filter(({ summed }) => summed).map(({ name }) => name);

  return (
    <Dialog
      title={`Split ${nameOfNode(node)}`}
      description={`The parts divide its weight${where}, and each starts with its data. Shares count against their sum, so 2 and 1 will do.`}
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
              <td className="figure">{shownNumber(preview.answer?.[i] ?? null, { decimals: decimals + 1 })}</td>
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
        <Button icon={Plus} onClick={() => setParts(withNewPart(node, parts))}>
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
