import type { ChosenFile } from "../../src-main/contract/transport";
import { ask } from "../shell/ask";

/** A workbook may come back as several, one for each sheet that is read from it. */
export async function openFiles(chosen: ChosenFile[]): Promise<ChosenFile[]> {
  const opened: ChosenFile[] = [];
  for (const { handle } of chosen) opened.push(...(await ask("import.open", { file: handle })));
  return opened;
}
