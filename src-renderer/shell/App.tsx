import { Tabs } from "radix-ui";
import type { JSX } from "react";
import { runCommand } from "./commands";
import { useDialogs } from "./dialogs";
import { DropTarget } from "./DropTarget";
import { ErrorBoundary } from "./ErrorBoundary";
import { registeredFeatures, registeredViews } from "./feature";
import { Inspector } from "./Inspector";
import { Notices } from "./Notices";
import { Progress } from "./Progress";
import { StartScreen } from "./StartScreen";
import { useApp } from "./state";
import { StatusBar } from "./StatusBar";
import { TopBar } from "./TopBar";

function ProjectWindow(): JSX.Element {
  const current = useApp((state) => state.view);
  return (
    <Tabs.Root
      className="project-window"
      value={current}
      onValueChange={(id) => runCommand(`view.${id}`)}
      activationMode="manual"
    >
      <TopBar />
      <main className="work-area">
        {registeredViews().map(({ id, Content }) => (
          <Tabs.Content key={id} value={id} className="view" tabIndex={-1}>
            <ErrorBoundary>
              <Content />
            </ErrorBoundary>
          </Tabs.Content>
        ))}
        <Inspector />
      </main>
      {registeredFeatures().map(({ Panel }, i) => Panel && <Panel key={i} />)}
      <StatusBar />
    </Tabs.Root>
  );
}

function Dialogs(): JSX.Element[] {
  return useDialogs((state) => state.open).map(({ id, content }) => <ErrorBoundary key={id}>{content}</ErrorBoundary>);
}

export function App(): JSX.Element {
  const session = useApp((state) => state.summary?.session);
  return (
    <ErrorBoundary>
      {session === null && <StartScreen />}
      {typeof session === "number" && <ProjectWindow key={session} />}
      <Dialogs />
      <Notices />
      <Progress />
      <DropTarget />
    </ErrorBoundary>
  );
}
