// The benchmark. Usage: npm run bench [-- WORKLOAD…]. It needs the build, and uses piar where it is installed.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { hasPeer, largestDifference, median, timed } from "./processes.mjs";
import { firstScreen, measureWindow } from "./window.mjs";

const RUNS = 3;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const cli = here("../../dist/cli.js");
const peerScript = process.env.WEIGHBRIDGE_PEER ?? here("peer-piar.R");
const peer = hasPeer(peerScript);
const scratch = mkdtempSync(join(tmpdir(), "weighbridge-bench-"));
const names = process.argv.length > 2 ? process.argv.slice(2) : ["national", "regional", "census", "quotes"];

const inProcess = (measure, folder) =>
  JSON.parse(
    timed(folder, [process.execPath, "--expose-gc", join(scratch, "in-process.mjs"), measure, folder]).printed,
  );

/** Ours and the peer take turns, so that both meet the machine in the same state. */
async function measure(name) {
  const folder = join(scratch, name);
  execFileSync(process.execPath, [here("make-workload.mjs"), name, folder]);
  const data =
    name === "quotes" ? ["--prices", "prices.csv"] : ["--indexes", "indexes.csv", "--input", "period-on-period"];
  const runs = { ours: [], piar: [] };
  for (let i = 0; i < RUNS; i++) {
    const whole = timed(folder, [
      process.execPath,
      cli,
      "aggregate",
      "--structure",
      "structure.csv",
      ...data,
      "--out",
      "ours.csv",
    ]);
    runs.ours.push({ ...whole, computing: inProcess("compute", folder).seconds });
    if (!peer) continue;
    const theirs = timed(folder, ["Rscript", peerScript, folder, "piar.csv"]);
    runs.piar.push({ ...theirs, computing: Number(theirs.printed) });
  }
  const medians = (list) =>
    Object.fromEntries(
      ["seconds", "megabytes", "computing"].map((key) => [key, median(list.map((run) => run[key])) ?? NaN]),
    );
  const result = { ours: medians(runs.ours), piar: medians(runs.piar) };
  if (peer) result.difference = await largestDifference(join(folder, "ours.csv"), join(folder, "piar.csv"));
  if (name === "quotes") {
    const call = [process.execPath, cli, "aggregate", "--structure", "structure.csv", ...data, "--out", "geks.csv"];
    result.geks = medians(Array.from({ length: RUNS }, () => timed(folder, [...call, "--elementary", "geks-jevons"])));
  }
  if (name === "regional" || name === "census") {
    inProcess("project", folder);
    result.window = await measureWindow(cli, folder, name === "census");
  }
  if (name === "census") result.edits = inProcess("edits", folder);
  return result;
}

const figure = (value, unit = "") => (Number.isNaN(value) ? "" : `${Number(value.toPrecision(3))}${unit}`);

/** A target is `["≥", 40]` or `["≤", 12]`, and applies to the ratio, or to our figure where there is no ratio. */
function line(title, { ours = "", piar = "", value = NaN, shown = "", target }) {
  const met = target && !Number.isNaN(value) && (target[0] === "≥" ? value >= target[1] : value <= target[1]);
  const verdict = !target || Number.isNaN(value) ? "" : `${target.join(" ")}: ${met ? "met" : "MISSED"}`;
  if (verdict && !met) process.exitCode = 1;
  console.log(`| ${[title, ours, piar, shown, verdict].join(" | ")} |`);
}

function faster(title, ours, piar, least, unit = " s") {
  line(title, {
    ours: figure(ours, unit),
    piar: figure(piar, unit),
    value: piar / ours,
    shown: figure(piar / ours, "× faster"),
    target: least && ["≥", least],
  });
}

function report(name, { ours, piar, difference, window, edits, geks }) {
  faster(`\`${name}\`: computing`, ours.computing, piar.computing, { regional: 40, census: 40 }[name]);
  faster(`\`${name}\`: CSV to CSV`, ours.seconds, piar.seconds, name !== "national" && 2.5);
  const percent = (100 * ours.megabytes) / piar.megabytes;
  line(`\`${name}\`: peak memory`, {
    ours: figure(ours.megabytes, " MB"),
    piar: figure(piar.megabytes, " MB"),
    value: percent,
    shown: figure(percent, "%"),
    target: ["census", "quotes"].includes(name) && ["≤", 60],
  });
  if (peer)
    line(`\`${name}\`: largest relative difference`, {
      value: difference,
      shown: difference.toExponential(1),
      target: ["≤", 1e-9],
    });
  if (geks) {
    line(`\`${name}\`: GEKS, CSV to CSV`, { ours: figure(geks.seconds, " s") });
    line(`\`${name}\`: GEKS, peak memory`, { ours: figure(geks.megabytes, " MB") });
  }
  if (!window) return;
  for (const view of ["Classification", "Review"]) {
    faster(
      `\`${name}\`: Enter to paint, ${view}`,
      window[view],
      1000 * piar.computing,
      { regional: 20, census: 100 }[name],
      " ms",
    );
  }
  line(`\`${name}\`: start and open the saved project`, { ours: figure(window.open / 1000, " s") });
  for (const [action, value] of Object.entries(window.tasks)) {
    line(`\`${name}\`: longest task, ${action}`, {
      ours: value ? figure(value, " ms") : "under 50 ms",
      value,
      target: ["≤", 100],
    });
  }
  if (!edits) return;
  const growth = 100 * (edits.after / edits.before - 1);
  line(`\`${name}\`: memory after 1,000 edits and undos`, {
    ours: figure(edits.after / 1e6, " MB"),
    value: growth,
    shown: figure(growth, "% more"),
    target: ["≤", 10],
  });
}

try {
  await build({
    configFile: false,
    logLevel: "error",
    ssr: { noExternal: true },
    build: {
      ssr: here("in-process.ts"),
      outDir: scratch,
      emptyOutDir: false,
      rolldownOptions: { output: { entryFileNames: "[name].mjs", chunkFileNames: "[name]-[hash].mjs" } },
    },
  });
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}. Medians of ${RUNS} runs.`,
  );
  if (!peer) console.log("piar was not found, so this ran alone: no ratio to it is shown and no figure was compared.");
  console.log("\n| Measure | Weighbridge | piar | Ratio | Target |\n| --- | --- | --- | --- | --- |");
  line("Start to the first screen", { ours: figure((await firstScreen(cli, scratch)) / 1000, " s") });
  const results = {};
  for (const name of names) report(name, (results[name] = await measure(name)));
  for (const [key, what] of results.regional && results.census
    ? [
        ["computing", "computing"],
        ["seconds", "CSV to CSV"],
        ["megabytes", "peak memory"],
      ]
    : []) {
    const value = results.census.ours[key] / results.regional.ours[key];
    line(`Growth from \`regional\` to \`census\`: ${what}`, { value, shown: figure(value, "×"), target: ["≤", 12] });
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
