import { strToU8, zipSync } from "fflate";
import { host } from "../host/connect";
import { ask } from "../shell/ask";
import { notify } from "../shell/Notices";

const EXAMPLES = import.meta.glob<string>("../../examples/*", { eager: true, query: "?raw", import: "default" });

/** The archive unpacks to a folder `examples`, as in the repository, so that the guides' paths hold for both. */
export async function saveExamples(): Promise<void> {
  const file = await host.chooseDestination("export", "weighbridge-examples.zip");
  if (!file) return;
  const entries = Object.entries(EXAMPLES).map(([path, text]) => [path.replace("../../", ""), strToU8(text)] as const);
  const data = btoa(Array.from(zipSync(Object.fromEntries(entries)), (byte) => String.fromCharCode(byte)).join(""));
  await ask("exporting.archive", { file: file.handle, data });
  await host.deliver(file);
  notify(`Saved ${file.name}. Unpack it to get the example files.`);
}
