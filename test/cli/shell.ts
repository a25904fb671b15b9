import { writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import Papa from "papaparse";
import { vi } from "vitest";
import { runProgram } from "../../app/cli/program";
import { temporaryFolder } from "../documents";

/** Splits a line into words as a POSIX shell does, for the quoting that messages use. */
export function wordsOf(line) {
  const parts = /"([^"]*)"|'([^']*)'|\\(.)|([^\s"'\\]+)/g;
  return (line.match(/(?:"[^"]*"|'[^']*'|\\.|[^\s"'\\]+)+/g) ?? []).map((word) =>
    word.replace(parts, (_, ...texts) => texts.slice(0, 4).join("")),
  );
}

/** A folder with these files, and a way to call the program on them. A word that names a file stands for its path. */
export function shellWith(files = {}) {
  const folder = temporaryFolder();
  const pathOf = (name) => join(folder, name);
  const write = (name, text) =>
    writeFileSync(pathOf(name), typeof text === "string" ? text.replaceAll("⏎", "\n") : text);
  for (const [name, text] of Object.entries(files)) write(name, text);

  async function run(line) {
    const printed = { stdout: "", stderr: "" };
    const spies = Object.keys(printed).map((stream) =>
      vi.spyOn(process[stream], "write").mockImplementation((piece, done) => {
        printed[stream] += Buffer.from(piece).toString();
        done?.();
        return true;
      }),
    );
    vi.stubEnv("WEIGHBRIDGE_DATA", pathOf("data"));
    try {
      const words = wordsOf(line).map((word) =>
        /^[\w-]+\.(?:csv|xlsx|weighbridge)(?:$|:)/.test(word) ? folder + sep + word : word,
      );
      const status = await runProgram(words);
      const rows = Papa.parse(printed.stdout, { delimiter: ",", skipEmptyLines: true }).data;
      return { status, rows, said: printed.stderr.replaceAll(folder + sep, "") };
    } finally {
      for (const spy of spies) spy.mockRestore();
      vi.unstubAllEnvs();
    }
  }

  /** As `run`, for a call that must succeed. */
  async function done(line) {
    const result = await run(line);
    if (result.status !== 0) throw new Error(`${line}\n${result.said}`);
    return result;
  }
  return { run, done, write, pathOf };
}

/** The figures of a printed table by code, to ten digits. */
export const figuresIn = (rows) =>
  Object.fromEntries(
    rows
      .slice(1)
      .map(([code, ...cells]) => [
        code,
        cells.map((cell) => (cell === "" ? NaN : Number(Number(cell).toPrecision(10)))),
      ]),
  );
