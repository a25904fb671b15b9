// `npm run soak [-- KILLS]`: the test of kills that `npm test` runs, at length.
import { build, installPackages, npm } from "./steps.mjs";

const [kills = "1000"] = process.argv.slice(2);

installPackages();
build();
npm(["run", "test:unit", "--", "test/hosts/kill.test.ts"], { env: { ...process.env, WEIGHBRIDGE_KILLS: kills } });
