import { Command, Download, PanelRight, Redo2, Save, Undo2, Upload } from "lucide-react";
import { Tabs } from "radix-ui";
import type { JSX } from "react";
import { useShallow } from "zustand/react/shallow";
import { host } from "../host/connect";
import { CommandButton } from "./CommandButton";
import { registeredViews } from "./feature";
import { MainMenu } from "./MainMenu";
import { useApp, useSummary } from "./state";

function ViewTabs(): JSX.Element {
  const views = useApp(
    useShallow(({ view: current, summary }) =>
      registeredViews().filter((view) => view.id === current || !view.hidden?.(summary!)),
    ),
  );
  return (
    <Tabs.List className="view-tabs" aria-label="Views">
      {views.map(({ id, title }) => (
        <Tabs.Trigger key={id} value={id}>
          {title}
        </Tabs.Trigger>
      ))}
    </Tabs.List>
  );
}

/** Apart from the rest of the bar, since their tips change with every edit. */
function UndoAndRedo(): JSX.Element {
  const { undo, redo } = useSummary("undo", "redo");
  return (
    <>
      <CommandButton id="edit.undo" icon={Undo2} tip={undo ? `Undo: ${undo}` : undefined} />
      <CommandButton id="edit.redo" icon={Redo2} tip={redo ? `Redo: ${redo}` : undefined} />
    </>
  );
}

export function TopBar(): JSX.Element {
  const { name, edited } = useSummary("name", "edited");
  return (
    <header className="top-bar">
      <div className="top-bar-side">
        {host.kind === "browser" && <MainMenu />}
        <h1 title={name}>{name}</h1>
        {edited && <span className="tone-muted">edited</span>}
      </div>
      <ViewTabs />
      <div className="top-bar-side top-bar-actions">
        <UndoAndRedo />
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
