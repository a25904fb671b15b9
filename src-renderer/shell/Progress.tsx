import type { JSX } from "react";
import { host } from "../host/connect";
import { Button } from "../ui/Button";
import { useApp } from "./state";

/** The style sheet holds it back for 300 ms, so that quick work shows nothing. */
export function Progress(): JSX.Element | null {
  const progress = useApp((state) => state.progress);
  if (!progress) return null;
  return (
    <div className="notice progress" aria-live="polite">
      <span>{progress.label}</span>
      <progress aria-label={progress.label} value={progress.fraction > 0 ? progress.fraction : undefined} />
      <Button onClick={() => host.cancel()}>Cancel</Button>
    </div>
  );
}
