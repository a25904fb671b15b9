import { existsSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { type BrowserWindow, dialog } from "electron";
import { PROJECT_EXTENSION, withProjectExtension } from "../../src-main/contract/files-names";

const PROJECTS = [{ name: "Weighbridge project", extensions: [PROJECT_EXTENSION.slice(1)] }];
const TABLES = [
  { name: "Tables", extensions: ["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"] },
  { name: "All files", extensions: ["*"] },
];

/** The system's choosers of files. Each starts in the folder where the last one ended. */
export class Dialogs {
  readonly #window: BrowserWindow;
  #folder = "";

  constructor(window: BrowserWindow) {
    this.#window = window;
  }

  async chooseFiles(purpose: "import" | "project"): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.#window, {
      defaultPath: this.#folder || undefined,
      filters: purpose === "project" ? PROJECTS : TABLES,
      properties: purpose === "project" ? ["openFile"] : ["openFile", "multiSelections"],
    });
    if (canceled || filePaths.length === 0) return [];
    this.#folder = dirname(filePaths[0]);
    return filePaths;
  }

  async chooseDestination(purpose: "export" | "project", suggestedName: string): Promise<string | null> {
    const plainName = suggestedName.replaceAll(/[\\/:*?"<>|]/g, "_");
    const name = purpose === "project" ? withProjectExtension(plainName) : plainName;
    const extension = extname(name).toLowerCase();
    const { canceled, filePath } = await dialog.showSaveDialog(this.#window, {
      defaultPath: join(this.#folder, name),
      filters: purpose === "project" ? PROJECTS : [{ name: `${extension} file`, extensions: [extension.slice(1)] }],
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    if (canceled) return null;
    this.#folder = dirname(filePath);
    if (filePath.toLowerCase().endsWith(extension)) return filePath;
    // Linux adds no extension, so its dialog has not asked about the file that will really be written.
    const path = filePath + extension;
    return !existsSync(path) || (await this.#agreesToReplace(path)) ? path : null;
  }

  async #agreesToReplace(path: string): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.#window, {
      type: "warning",
      message: `${basename(path)} exists already. Replace it?`,
      buttons: ["Cancel", "Replace"],
      defaultId: 0,
      cancelId: 0,
    });
    return response === 1;
  }
}
