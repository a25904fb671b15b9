import { Copy, Trash2 } from "lucide-react";
import { type JSX, useState } from "react";
import { type Problem, Refusal } from "../../src-main/contract/problem";
import { LONGEST_SET_NAME } from "../../src-main/contract/review-terms";
import type { WeightSetSummary } from "../../src-main/contract/summary";
import { ask, attempt } from "../shell/ask";
import { shownNumber } from "../shell/locale";
import { chosenWeightSet, useApp, useSummary } from "../shell/state";
import { IconButton } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { ProblemList } from "../ui/ProblemList";
import { SavedInput } from "./SavedInput";

/** Shows a refusal inside the dialog, and says whether the work was done. */
type RunInDialog = (work: Promise<unknown>) => Promise<boolean>;

const scrollIntoView = (row: HTMLElement | null): void => row?.scrollIntoView({ block: "nearest" });

function SetRow({
  set,
  decimals,
  runInDialog,
}: {
  set: WeightSetSummary;
  decimals: number;
  runInDialog: RunInDialog;
}): JSX.Element {
  const { id: weightSet, name, basket, signedOff } = set;
  const chosen = useApp((state) => chosenWeightSet(state).id === weightSet);
  // A scenario becomes a basket once it has a start.
  const [starting, setStarting] = useState(false);
  const makeBasket = (start: string): Promise<boolean> => runInDialog(ask("review.makeBasket", { weightSet, start }));

  async function setRole(role: string): Promise<void> {
    setStarting(role === "basket");
    if (role === "scenario" && basket) await runInDialog(ask("review.makeScenario", { weightSet }));
  }
  const duplicate = async (): Promise<void> =>
    useApp.setState({ weightSet: await ask("review.duplicateSet", { weightSet }) });

  return (
    <tr ref={chosen ? scrollIntoView : undefined}>
      <td>
        <input
          type="radio"
          name="shown set"
          aria-label={`Show ${name}`}
          checked={chosen}
          onChange={() => useApp.setState({ weightSet })}
        />
      </td>
      <td>
        <SavedInput
          label={`Name of ${name}`}
          value={name}
          maxLength={LONGEST_SET_NAME}
          disabled={signedOff}
          save={(text) => runInDialog(ask("review.renameSet", { weightSet, name: text }))}
        />
      </td>
      <td>
        <select
          className="input"
          aria-label={`Role of ${name}`}
          value={basket || starting ? "basket" : "scenario"}
          disabled={signedOff}
          onChange={(event) => attempt(setRole(event.target.value))}
        >
          <option value="basket">Basket</option>
          <option value="scenario">Scenario</option>
        </select>
      </td>
      <td>
        {(basket || starting) && (
          <SavedInput
            label={`Start of ${name}`}
            placeholder={basket ? "The first period" : "Type its first period"}
            value={set.start ?? ""}
            maxLength={200}
            disabled={signedOff}
            autoFocus={starting}
            save={async (start) => (await makeBasket(start)) && setStarting(false)}
          />
        )}
      </td>
      <td className="figure">{shownNumber(set.total, { decimals })}</td>
      <td className="figure">
        {signedOff && <span className="badge tone-good">Signed off</span>}
        <IconButton icon={Copy} label={`Duplicate ${name}`} onClick={() => attempt(runInDialog(duplicate()))} />
        <IconButton
          icon={Trash2}
          label={`Delete ${name}`}
          disabled={signedOff}
          onClick={() => attempt(runInDialog(ask("review.deleteSet", { weightSet })))}
        />
      </td>
    </tr>
  );
}

export function WeightSetsDialog({ close }: { close: () => void }): JSX.Element {
  const { weightSets } = useSummary("weightSets");
  const decimals = weightSets.reduce((most, set) => Math.max(most, set.decimals), 0);
  const [problems, setProblems] = useState<Problem[]>();
  const runInDialog: RunInDialog = async (work) => {
    setProblems(undefined);
    try {
      await work;
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      setProblems(error.problems);
      return false;
    }
  };
  return (
    <Dialog
      title="Weight sets"
      description="A basket enters the index from its start, chain-linked to the one before. A scenario is only for comparing. Each change here is one undo step."
      size="large"
      onClose={close}
    >
      <div className="scroll-box">
        <table className="plain-table weight-sets">
          <thead>
            <tr>
              <th>Show</th>
              <th>Name</th>
              <th>Role</th>
              <th>Starts in</th>
              <th className="figure">Total</th>
              <th>
                <span className="visually-hidden">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {weightSets.toReversed().map((set) => (
              <SetRow key={set.id} set={set} decimals={decimals} runInDialog={runInDialog} />
            ))}
          </tbody>
        </table>
      </div>
      <ProblemList problems={problems} />
    </Dialog>
  );
}
