// The benchmark. Usage: npm run bench [-- WORKLOAD…]. It needs the build, and uses piar where it is installed.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { hasPeer, largestDifference, median, timed } from "./processes.mjs";
import { report, reportAcross, reportStart } from "./report.mjs";
import { firstScreen, measureWindow } from "./window.mjs";

/** A short run is the more easily disturbed, so it is repeated more often. */
const RUNS = { national: 15, regional: 7, census: 3, changing: 3, quotes: 5 };
const WORKBOOK_RUNS = 3;

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const cli = here("../../dist/cli.js");
const baseline = process.env.WEIGHBRIDGE_BASELINE && resolve(process.env.WEIGHBRIDGE_BASELINE);
const peerScript = process.env.WEIGHBRIDGE_PEER ?? here("peer-piar.R");
const peer = hasPeer(peerScript);
const scratch = mkdtempSync(join(tmpdir(), "weighbridge-bench-"));
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RUNS);

const inProcess = (measure, folder) =>
  JSON.parse(
    timed(folder, [process.execPath, "--expose-gc", join(scratch, "in-process.mjs"), measure, folder]).printed,
  );

function aggregate(program, name, ...flags) {
  const indexes = ["--indexes", "indexes.csv", "--input", "period-on-period"];
  const data = { quotes: ["--prices", "prices.csv"], changing: [...indexes, "--weights", "weights.csv"] }[name];
  const call = [process.execPath, program, "aggregate", "--structure", "structure.csv", ...(data ?? indexes)];
  return timed(join(scratch, name), [...call, ...flags]);
}

/** The medians of each contender. They take turns, so that all meet the machine in the same state. */
function inTurns(count, contenders) {
  const rounds = Array.from({ length: count }, () => Object.values(contenders).map((run) => (run ? run() : {})));
  const mediansOf = (i) =>
    Object.fromEntries(
      ["seconds", "megabytes", "computing"].map((key) => [key, median(rounds.map((round) => round[i][key] ?? NaN))]),
    );
  return Object.fromEntries(Object.keys(contenders).map((name, i) => [name, mediansOf(i)]));
}

async function measure(name) {
  const folder = join(scratch, name);
  execFileSync(process.execPath, [here("make-workload.mjs"), name, folder]);
  // piar has no versions of a classification.
  const compared = peer && name !== "changing";
  function runPeer() {
    const run = timed(folder, ["Rscript", peerScript, folder, "piar.csv"]);
    return { ...run, computing: Number(run.printed) };
  }
  const result = inTurns(RUNS[name], {
    ours: () => ({ ...aggregate(cli, name, "--out", "ours.csv"), computing: inProcess("compute", folder).seconds }),
    piar: compared && runPeer,
    baseline: baseline && name === "quotes" && (() => aggregate(baseline, name, "--out", "baseline.csv")),
  });
  if (compared) result.difference = await largestDifference(join(folder, "ours.csv"), join(folder, "piar.csv"));
  if (name === "quotes")
    result.geks = inTurns(RUNS[name], {
      ours: () => aggregate(cli, name, "--out", "geks.csv", "--elementary", "geks-jevons"),
    }).ours;
  if (name === "regional")
    result.workbook = inTurns(WORKBOOK_RUNS, {
      ours: () => aggregate(cli, name, "--out", "ours.xlsx"),
      baseline: baseline && (() => aggregate(baseline, name, "--out", "baseline.xlsx")),
    });
  if (["regional", "census", "changing"].includes(name)) {
    inProcess("project", folder);
    result.window = await measureWindow(cli, folder, name === "census");
  }
  if (name === "census") result.edits = inProcess("edits", folder);
  return result;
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
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}.`,
  );
  if (!peer) console.log("piar was not found, so this ran alone: no ratio to it is shown and no figure was compared.");
  reportStart(await firstScreen(cli, scratch));
  const results = {};
  for (const name of names) report(name, (results[name] = await measure(name)), results.census);
  reportAcross(results);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
