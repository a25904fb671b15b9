// Loaded before the built desktop host, so that its `import "electron"` gets the stand-in.
import { register } from "node:module";

register("./resolve.mjs", import.meta.url);
