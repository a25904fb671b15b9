// `npm start [-- FILE… --browser]`: installs, builds and opens the app.
import { fetchElectron } from "./fetch-electron.mjs";
import { build, installPackages } from "./steps.mjs";

installPackages();
if (!process.argv.some((flag) => /^--(browser|no-open|port)/.test(flag))) fetchElectron();
build();
// Files are named from the folder in which npm was called.
process.chdir(process.env.INIT_CWD ?? ".");
await import(new URL("../../dist/cli.js", import.meta.url).href);
