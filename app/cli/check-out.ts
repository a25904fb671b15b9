import type { Command } from "commander";
import { Refusal } from "../../src-main/contract/problem";
import { findFileFormat, KNOWN_EXTENSIONS } from "../../src-main/export/file-format";
import { isSameFile } from "../../src-main/export/same-file";

/** Runs before any command does its work: `--out` must name a format, and must not be a file that the command reads. */
export function checkOut(command: Command): void {
  const { out, ...flags } = command.opts<{ out?: string }>();
  if (out === undefined) return;
  if (!findFileFormat(out)) command.error(`error: --out ${out}: ${KNOWN_EXTENSIONS}`);
  const given: unknown[] = [...command.args, ...Object.values(flags).flat()];
  if (given.some((input) => typeof input === "string" && isSameFile(input, out)))
    throw new Refusal({
      file: out,
      message: "This is one of the inputs, so it is not replaced. Give --out another name.",
    });
}
