// `npm run dist`: builds this system's installers into release/. Flags go to electron-builder.
import { build, installPackages, npm } from "./steps.mjs";

installPackages();
build();
npm(["exec", "--no", "--", "electron-builder", "--publish", "never", ...process.argv.slice(2)]);
