import { create } from "zustand";
import type { FilesOverview } from "../../src-main/contract/files";
import { ask } from "../shell/ask";
import { refreshMenus } from "../shell/commands";

export const useOverview = create<FilesOverview>(() => ({
  recoverable: [],
  user: "",
  recent: [],
  path: null,
  log: "",
}));

export async function refreshOverview(): Promise<void> {
  useOverview.setState(await ask("files.overview", {}));
  refreshMenus();
}
