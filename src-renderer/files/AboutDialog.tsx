import type { JSX } from "react";
import { description, license, version } from "../../package.json";
import { host } from "../host/connect";
import { Dialog } from "../ui/Dialog";
import { useOverview } from "./overview";

export function AboutDialog({ close }: { close: () => void }): JSX.Element {
  const { path, log, user } = useOverview();
  const facts = {
    Version: version,
    Licence: license,
    "Running in": host.kind === "desktop" ? "a window of its own" : "a browser, served from this machine",
    "Your name": user,
    "Project file": path ?? "none",
    "Error log": log,
  };
  return (
    <Dialog title="About Weighbridge" description={`${description}. Nothing leaves this machine.`} onClose={close}>
      <dl className="about-facts">
        {Object.entries(facts).map(([name, value]) => (
          <div key={name}>
            <dt className="tone-muted">{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
