import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The path of something in dist/, where every bundled module lies, wherever the app is installed. */
export const builtFile = (name: string): string => join(dirname(fileURLToPath(import.meta.url)), name);
