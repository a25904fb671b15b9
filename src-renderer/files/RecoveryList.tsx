import { LifeBuoy } from "lucide-react";
import type { JSX } from "react";
import type { RecoverableWork } from "../../src-main/contract/files";
import { ask, attempt } from "../shell/ask";
import { Button } from "../ui/Button";
import { refreshOverview, useOverview } from "./overview";
import { askUser } from "./question";
import { leaveProject } from "./saving";
import { shownTime } from "./shown-time";

/** `onDone` is called once a piece of work has been recovered, or none is left. */
export function RecoveryList({ onDone }: { onDone?: (recovered?: RecoverableWork) => void }): JSX.Element {
  const recoverable = useOverview((overview) => overview.recoverable);

  async function recover(work: RecoverableWork): Promise<void> {
    if (await leaveProject((leaving) => ask("files.recover", { ...leaving, id: work.id }))) onDone?.(work);
    await refreshOverview();
  }

  async function discard({ id, name }: RecoverableWork): Promise<void> {
    const text = `The unsaved work on ${name} cannot be brought back afterwards.`;
    if ((await askUser({ title: "Discard this work?", text, safe: "Keep it", drastic: "Discard" })) !== "drastic")
      return;
    await ask("files.discardRecovery", { id });
    await refreshOverview();
    if (useOverview.getState().recoverable.length === 0) onDone?.();
  }

  return (
    <ul className="recovery-list">
      {recoverable.map((work) => (
        <li key={work.id}>
          <LifeBuoy className="tone-warning" aria-hidden />
          <div>
            <strong className="file-path">{work.name}</strong>
            <span className="file-path tone-muted" title={work.path ?? undefined}>
              {shownTime(work.when)} · {work.path ?? "never saved"}
            </span>
          </div>
          <Button aria-label={`Discard ${work.name}`} onClick={() => attempt(discard(work))}>
            Discard
          </Button>
          <Button primary aria-label={`Recover ${work.name}`} onClick={() => attempt(recover(work))}>
            Recover
          </Button>
        </li>
      ))}
    </ul>
  );
}
