import { type JSX, useEffect, useState } from "react";
import { finishEditing } from "../tree-grid/active-grid";
import { attempt } from "./ask";
import { isDialogOpen } from "./dialogs";
import { registeredFeatures } from "./feature";

async function offer(files: File[]): Promise<void> {
  if (files.length === 0 || isDialogOpen() || !(await finishEditing())) return;
  for (const feature of registeredFeatures()) if (await feature.onDrop?.(files)) return;
}

/** The whole window takes dropped files. Left alone, the browser would open them in place of the app. */
export function DropTarget(): JSX.Element | null {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    function handle(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover" && !isDialogOpen());
      if (event.type === "drop") attempt(offer([...event.dataTransfer.files]));
    }
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, handle, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return over ? <div className="drop-target">Drop to open or import</div> : null;
}
