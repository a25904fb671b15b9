// Prints the benchmark's figures as a table, each beside its target. A missed target sets the exit status.

/** How many times as fast as piar. Enter to paint is set against piar's computing. */
const TARGETS = {
  national: { seconds: 2.2 },
  regional: { seconds: 3, computing: 40, enter: 40 },
  census: { seconds: 6, computing: 75, enter: 300, percentOfMemory: 60 },
  changing: { enter: 300 },
  quotes: { seconds: 2.5, percentOfMemory: 60 },
};
const MEASURES = { computing: "computing", seconds: "CSV to CSV", megabytes: "peak memory" };

const figure = (value, unit = "") => (Number.isNaN(value) ? "" : `${Number(value.toPrecision(3))}${unit}`);

/** A target is `["≥", 40]` or `["≤", 12]`, and applies to `value`. */
function line(title, { ours = "", other = "", value = NaN, shown = "", target }) {
  const met = target && (target[0] === "≥" ? value >= target[1] : value <= target[1]);
  const verdict = !target || Number.isNaN(value) ? "" : `${target.join(" ")}: ${met ? "met" : "MISSED"}`;
  if (verdict && !met) process.exitCode = 1;
  console.log(`| ${[title, ours, other, shown, verdict].join(" | ")} |`);
}

function faster(title, ours, other, least, unit = " s") {
  line(title, {
    ours: figure(ours, unit),
    other: figure(other, unit),
    value: other / ours,
    shown: figure(other / ours, "× as fast"),
    target: least && ["≥", least],
  });
}

export function reportStart(milliseconds) {
  console.log("\n| Measure | Weighbridge | piar, or the baseline | Ratio | Target |\n| --- | --- | --- | --- | --- |");
  line("Start to the first screen", { ours: figure(milliseconds / 1000, " s") });
}

function reportWindow(name, window, peerSeconds) {
  for (const view of ["Classification", "Review"])
    faster(`\`${name}\`: Enter to paint, ${view}`, window[view], 1000 * peerSeconds, TARGETS[name].enter, " ms");
  line(`\`${name}\`: start and open the saved project`, { ours: figure(window.open / 1000, " s") });
  for (const [action, value] of Object.entries(window.tasks))
    line(`\`${name}\`: longest task, ${action}`, {
      ours: value ? figure(value, " ms") : "under 50 ms",
      value,
      target: ["≤", 100],
    });
}

/** `changing` has the target of `census` for Enter to paint, and so is set against piar's time for that. */
export function report(name, { ours, piar, baseline, difference, window, edits, geks, workbook }, census) {
  const targets = TARGETS[name];
  faster(`\`${name}\`: computing`, ours.computing, piar.computing, targets.computing);
  faster(`\`${name}\`: CSV to CSV`, ours.seconds, piar.seconds, targets.seconds);
  if (baseline.seconds) faster(`\`${name}\`: CSV to CSV, against the baseline`, ours.seconds, baseline.seconds, 1);
  const percent = (100 * ours.megabytes) / piar.megabytes;
  line(`\`${name}\`: peak memory`, {
    ours: figure(ours.megabytes, " MB"),
    other: figure(piar.megabytes, " MB"),
    value: percent,
    shown: figure(percent, "%"),
    target: targets.percentOfMemory && ["≤", targets.percentOfMemory],
  });
  if (difference !== undefined)
    line(`\`${name}\`: largest relative difference`, {
      value: difference,
      shown: difference.toExponential(1),
      target: ["≤", 1e-9],
    });
  if (geks) {
    line(`\`${name}\`: GEKS, CSV to CSV`, { ours: figure(geks.seconds, " s") });
    line(`\`${name}\`: GEKS, peak memory`, { ours: figure(geks.megabytes, " MB") });
  }
  if (workbook)
    faster(`\`${name}\`: CSV to workbook, against the baseline`, workbook.ours.seconds, workbook.baseline.seconds, 3);
  if (window) reportWindow(name, window, name === "changing" ? (census?.piar.computing ?? NaN) : piar.computing);
  if (!edits) return;
  const growth = 100 * (edits.after / edits.before - 1);
  line(`\`${name}\`: memory after 1,000 edits and undos`, {
    ours: figure(edits.after / 1e6, " MB"),
    value: growth,
    shown: figure(growth, "% more"),
    target: ["≤", 10],
  });
}

export function reportAcross(results) {
  function compare(name, other, keys, most) {
    for (const key of results[name] && results[other] ? keys : []) {
      const value = results[name].ours[key] / results[other].ours[key];
      line(`\`${name}\` over \`${other}\`: ${MEASURES[key]}`, {
        value,
        shown: figure(value, "×"),
        target: ["≤", most],
      });
    }
  }
  compare("census", "regional", Object.keys(MEASURES), 12);
  compare("changing", "census", ["computing", "megabytes"], 2);
}
