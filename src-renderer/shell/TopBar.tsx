import { Command, Download, PanelRight, Redo2, Save, Undo2, Upload } from "lucide-react";
import { Tabs } from "radix-ui";
import type { JSX } from "react";
import { host } from "../host/connect";
import { CommandButton } from "./CommandButton";
import { registeredFeatures } from "./feature";
import { MainMenu } from "./MainMenu";
import { useApp, useSummary } from "./state";

export function TopBar(): JSX.Element {
  const summary = useSummary();
  const current = useApp((state) => state.view);
  const { name, edited, undo, redo } = summary;
  return (
    <header className="top-bar">
      <div className="top-bar-side">
        {host.kind === "browser" && <MainMenu />}
        <h1 title={name}>{name}</h1>
        {edited && <span className="tone-muted">edited</span>}
      </div>
      <Tabs.List className="view-tabs" aria-label="Views">
        {registeredFeatures().map(
          ({ view }) =>
            view &&
            (view.id === current || !view.hidden?.(summary)) && (
              <Tabs.Trigger key={view.id} value={view.id}>
                {view.title}
              </Tabs.Trigger>
            ),
        )}
      </Tabs.List>
      <div className="top-bar-side top-bar-actions">
        <CommandButton id="edit.undo" icon={Undo2} tip={undo ? `Undo: ${undo}` : undefined} />
        <CommandButton id="edit.redo" icon={Redo2} tip={redo ? `Redo: ${redo}` : undefined} />
        <CommandButton id="file.save" icon={Save} />
        <CommandButton id="help.palette" icon={Command} />
        <CommandButton id="view.inspector" icon={PanelRight} />
        <CommandButton id="import.files" icon={Download}>
          Import
        </CommandButton>
        <CommandButton id="export.view" icon={Upload}>
          Export
        </CommandButton>
      </div>
    </header>
  );
}
