import { CircleAlert, CircleCheck, CircleHelp, LoaderCircle, TriangleAlert } from "lucide-react";
import { Tabs } from "radix-ui";
import type { JSX } from "react";
import type { FilePlan } from "../../src-main/contract/importing-plan";
import type { ChosenFile } from "../../src-main/contract/transport";
import { counted } from "../shell/locale";
import { contentsName } from "./words";

const hasQuestion = ({ reading, decisions }: FilePlan): boolean =>
  Boolean(reading?.questions.length) || decisions.some(({ chosen }) => chosen < 0);

export const needsAttention = (plan: FilePlan): boolean => plan.problems.length > 0 || hasQuestion(plan);

function stateOf(plan: FilePlan | undefined): { icon: JSX.Element; words: (string | false)[] } {
  if (!plan) return { icon: <LoaderCircle className="tone-muted" aria-hidden />, words: ["Reading…"] };
  const role = plan.reading ? contentsName(plan.reading.settings.holds) : false;
  if (hasQuestion(plan))
    return { icon: <CircleHelp className="tone-warning" aria-hidden />, words: [role, "a question"] };
  if (plan.problems.length > 0)
    return {
      icon: <CircleAlert className="tone-bad" aria-hidden />,
      words: [role, counted(plan.problems.length, "problem")],
    };
  const warnings = plan.reading?.notes.filter(({ warning }) => warning).length;
  if (warnings)
    return {
      icon: <TriangleAlert className="tone-warning" aria-hidden />,
      words: [role, counted(warnings, "warning")],
    };
  const kind = ["removed", "unmatched"].find((wanted) => plan.effects.some((effect) => effect.kind === wanted));
  return {
    icon: <CircleCheck className="tone-good" aria-hidden />,
    words: [role, kind !== undefined && `some ${kind}`],
  };
}

export function FileTabs({ files, plans }: { files: ChosenFile[]; plans: FilePlan[] }): JSX.Element {
  return (
    <Tabs.List className="import-files" aria-label="Files">
      {files.map(({ handle, name }) => {
        const { icon, words } = stateOf(plans.find(({ file }) => file === handle));
        return (
          <Tabs.Trigger key={handle} value={handle} title={name}>
            {icon}
            <strong>{name}</strong> <small className="tone-muted">{words.filter(Boolean).join(" · ")}</small>
          </Tabs.Trigger>
        );
      })}
    </Tabs.List>
  );
}
