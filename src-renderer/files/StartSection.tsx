import { Scale } from "lucide-react";
import { type JSX, useEffect } from "react";
import { attempt } from "../shell/ask";
import { runCommand } from "../shell/commands";
import { refreshOverview, useOverview } from "./overview";
import { RecoveryList } from "./RecoveryList";

/** Another window may crash, or save a project, while this one shows the start screen. */
const REFRESH_MS = 15_000;

export function StartSection(): JSX.Element {
  const { recent, recoverable } = useOverview();
  useEffect(() => {
    attempt(refreshOverview);
    // A host that has stopped is reported by the user's next action, and not every few seconds.
    const timer = setInterval(() => refreshOverview().catch(() => {}), REFRESH_MS);
    return () => clearInterval(timer);
  }, []);
  return (
    <>
      {recoverable.length > 0 && (
        <section className="start-files" aria-label="Unsaved work">
          <h2>Unsaved work</h2>
          <RecoveryList />
        </section>
      )}
      {recent.length > 0 && (
        <section className="start-files" aria-label="Recent projects">
          <h2>Recent projects</h2>
          <ul className="file-list">
            {recent.map(({ id, name, folder }) => (
              <li key={id}>
                <button type="button" title={folder} onClick={() => runCommand(`file.recent.${id}`)}>
                  <Scale className="tone-accent" aria-hidden />
                  <span>{name}</span>
                  <span className="tone-muted">{folder}</span>
                </button>
              </li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
