import { ChartLine, ChartPie, FilePlus, FolderOpen, type LucideIcon, Scale } from "lucide-react";
import type { JSX } from "react";
import { host } from "../host/connect";
import { CommandButton } from "./CommandButton";
import { runCommand } from "./commands";
import { registeredFeatures } from "./feature";
import { MainMenu } from "./MainMenu";

const WAYS_TO_START: { id: string; icon: LucideIcon; title: string; about: string }[] = [
  { id: "file.open", icon: FolderOpen, title: "Open a project", about: "A .weighbridge file saved earlier" },
  { id: "file.new", icon: FilePlus, title: "Empty project", about: "Build a classification from nothing" },
  {
    id: "file.sample.prices",
    icon: ChartLine,
    title: "Sample price index",
    about: "Three baskets, with synthetic figures",
  },
  {
    id: "file.sample.portfolio",
    icon: ChartPie,
    title: "Sample portfolio",
    about: "Synthetic holdings, with no index data",
  },
];

export function StartScreen(): JSX.Element {
  return (
    <main className="start-screen">
      <div className="start-menu">{host.kind === "browser" && <MainMenu />}</div>
      <div className="start-content">
        <header>
          <h1>
            <Scale aria-hidden /> Weighbridge
          </h1>
          <p className="tone-muted">
            Edit a classification, review its weights, and watch the index move. Nothing leaves this machine.
          </p>
        </header>
        <section className="start-drop" aria-label="Import files">
          <h2>Drop your files here</h2>
          <p className="tone-muted">
            A classification, weights, indexes or prices, or any table to roll up. CSV, Excel or OpenDocument, as they
            were saved.
          </p>
          <div className="inline">
            <CommandButton id="import.files" primary>
              Choose files…
            </CommandButton>
            <CommandButton id="import.paste">Paste a table</CommandButton>
          </div>
        </section>
        <div className="start-ways">
          {WAYS_TO_START.map(({ id, icon: Icon, title, about }) => (
            <button key={id} type="button" onClick={() => runCommand(id)}>
              <Icon aria-hidden />
              <strong>{title}</strong>
              <span className="tone-muted">{about}</span>
            </button>
          ))}
        </div>
        {registeredFeatures().map(({ StartSection }, i) => StartSection && <StartSection key={i} />)}
      </div>
    </main>
  );
}
