import { type JSX, useState } from "react";
import type { PublishingOverview } from "../../src-main/contract/publishing";
import { ask } from "../shell/ask";
import { counted } from "../shell/locale";
import { nameOfNode } from "../shell/name-of-node";
import { notify } from "../shell/Notices";
import { useAnswer } from "../shell/use-answer";
import { Dialog } from "../ui/Dialog";
import { ProblemList } from "../ui/ProblemList";
import { asOptions, Select } from "../ui/Select";

export function PublishDialog({ overview, close }: { overview: PublishingOverview; close: () => void }): JSX.Element {
  const { periods, published, revisions, baskets } = overview;
  const [through, setThrough] = useState(periods.at(-1)!);
  const { answer: problems } = useAnswer("classification.problems", { weightSet: null, most: 0 });
  const added = periods.slice(periods.indexOf(published?.through ?? "") + 1, periods.indexOf(through) + 1);
  const unusual = useAnswer("indexes.checkMovements", { periods: added }).answer?.largest.at(0);
  const { answer: untied } = useAnswer("prices.untiedReplacement", { periods: added });
  const inForce = baskets.findLast(({ first }) => periods.indexOf(first) <= periods.indexOf(through));
  const notes = [
    inForce && !inForce.signedOff && `The weights in force (${inForce.name}) are not signed off.`,
    problems?.count && `Problems lists ${counted(problems.count, "problem")}.`,
    unusual &&
      `There are unusual movements in what you would publish, such as ${unusual.product ?? nameOfNode(unusual.node)} in ${unusual.period}.`,
    untied &&
      `${untied.name} is a likely replacement in ${untied.quote.period}, under ${nameOfNode(untied.node)}, and it is not tied.`,
    revisions.count > 0 &&
      `${counted(revisions.count, "figure has", "figures have")} been revised since ${published?.through} was published. The revised ones will be the published ones from now on.`,
  ].flatMap((message) => (message ? { message } : []));
  async function run(): Promise<void> {
    await ask("publishing.publish", { through });
    close();
    notify(`Published through ${through}.`);
  }
  return (
    <Dialog
      title="Publish"
      description="Every node’s index up to this period is recorded. After that, whatever would revise one is shown first, and needs a reason."
      onClose={close}
      action={{ label: "Publish", run }}
    >
      <Select label="Through" value={through} options={asOptions(periods.toReversed())} onChange={setThrough} />
      <ProblemList notes problems={notes} />
    </Dialog>
  );
}
