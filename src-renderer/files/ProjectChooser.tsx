import { ArrowUp, Folder, Scale } from "lucide-react";
import { type JSX, useCallback, useEffect, useState } from "react";
import type { FolderListing, ProjectChoice } from "../../src-main/contract/files-chooser";
import { withoutProjectExtension } from "../../src-main/contract/files-names";
import type { ChosenFile } from "../../src-main/contract/transport";
import { answerTo } from "../host/post";
import { attempt } from "../shell/ask";
import { Button, IconButton } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";
import { shownTime } from "./shown-time";

interface Props {
  access: ProjectChoice["access"];
  suggestedName: string;
  close: (file?: ChosenFile) => void;
}

/** Stands in for the system's Open and Save dialogs in the browser host. */
export function ProjectChooser({ access, suggestedName, close }: Props): JSX.Element {
  const [listing, setListing] = useState<FolderListing>();
  const [name, setName] = useState(withoutProjectExtension(suggestedName));
  const [existing, setExisting] = useState<{ folder: string; name: string }>();
  const show = useCallback(
    (path?: string) => attempt(answerTo<FolderListing>("folder", { path }).then(setListing)),
    [],
  );
  useEffect(() => show(), [show]);
  const replacing = existing?.name === name && existing.folder === listing?.path;

  async function choose(): Promise<void> {
    const folder = (listing ?? (await answerTo<FolderListing>("folder", {}))).path;
    const choice: ProjectChoice = { folder, name: name.trim(), access, replace: replacing };
    const file = await answerTo<ChosenFile | null>("choice", choice);
    if (file) close(file);
    else setExisting({ folder, name });
  }

  return (
    <Dialog
      title={access === "read" ? "Open a project" : "Save the project"}
      onClose={close}
      action={{
        label: access === "read" ? "Open" : replacing ? "Replace" : "Save",
        disabled: !name.trim(),
        run: choose,
      }}
      extra={listing?.places.map(({ name: place, path }) => (
        <Button key={path} icon={Folder} title={path} onClick={() => show(path)}>
          {place}
        </Button>
      ))}
    >
      <div className="inline">
        <IconButton
          icon={ArrowUp}
          label="Up one folder"
          disabled={!listing?.parent}
          onClick={() => show(listing!.parent!)}
        />
        <span className="file-path tone-muted" title={listing?.path}>
          {listing?.path}
        </span>
      </div>
      <ul className="file-list chooser-list" aria-label="Folders and projects">
        {listing?.folders.map((folder) => (
          <li key={folder.path}>
            <button type="button" onClick={() => show(folder.path)}>
              <Folder aria-hidden />
              <span>{folder.name}</span>
            </button>
          </li>
        ))}
        {listing?.projects.map((project) => (
          <li key={project.path}>
            <button
              type="button"
              aria-current={withoutProjectExtension(project.name) === withoutProjectExtension(name)}
              onClick={() => setName(project.name)}
              onDoubleClick={({ currentTarget }) => currentTarget.form?.requestSubmit()}
            >
              <Scale className="tone-accent" aria-hidden />
              <span>{project.name}</span>
              <span className="tone-muted">{shownTime(project.modified)}</span>
            </button>
          </li>
        ))}
        {listing?.folders.length === 0 && listing.projects.length === 0 && (
          <li className="file-list-empty tone-muted">No projects or folders here</li>
        )}
      </ul>
      <TextField
        label="File name"
        value={name}
        onChange={setName}
        hint="A name in this folder, or a whole path."
        error={replacing ? "A project of this name exists already. Replace it, or choose another name." : undefined}
      />
    </Dialog>
  );
}
