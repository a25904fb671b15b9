import { app, dialog } from "electron";
import { defaultDataFolder } from "../../src-main/storage/data-folder";
import { detailsOf, logError } from "../../src-main/storage/log";
import { builtFile } from "../host/built-file";
import { startDesktop } from "./start";

const dataFolder = defaultDataFolder();

function reportFault(error: unknown): void {
  logError(dataFolder, "desktop", detailsOf(error));
  dialog.showErrorBox("Something unexpected went wrong", detailsOf(error));
}

process.on("uncaughtException", reportFault);

// Not awaited: Electron becomes ready only once this module has finished.
startDesktop({ argv: process.argv, dataFolder, bundle: builtFile("page"), worker: builtFile("worker.js") }).catch(
  (error: unknown) => {
    reportFault(error);
    app.exit(1);
  },
);
