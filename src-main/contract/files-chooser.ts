// The browser host's chooser of project files. These are not requests of the workspace: Electron has no such calls.

export interface FolderEntry {
  name: string;
  path: string;
}

export interface FolderListing {
  path: string;
  /** Null at the top of what may be shown. */
  parent: string | null;
  /** The folders under which projects may be opened and saved. */
  places: FolderEntry[];
  folders: FolderEntry[];
  projects: (FolderEntry & { modified: string })[];
}

export interface ProjectChoice {
  folder: string;
  /** A name in the folder, or a whole path. */
  name: string;
  access: "read" | "write";
  /** Whether the user has agreed to replace a file of that name. */
  replace: boolean;
}
