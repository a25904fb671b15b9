import { type Command, InvalidArgumentError } from "commander";
import type { OpenFlags } from "./run";

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("A port is from 0 to 65535.");
  return Number(text);
}

export function addOpenCommand(program: Command): void {
  program
    .argument("[FILE...]", "a project to open, or files to import")
    .option("--browser", "open the app in a browser, and print its address")
    .option("--no-open", "print the address without starting a browser")
    .option("--port <N>", "the browser host's port (default: a free one)", parsePort)
    .addHelpText("after", "\nWith no command, the app opens.\n\nExample:\n  weighbridge cpi-2025.weighbridge --browser")
    .action(async (files: string[], flags: OpenFlags) => {
      const { mistypedCommand, openApp } = await import("./run");
      if (mistypedCommand(files)) program.error(`error: There is no command or file named '${files[0]}'.`);
      await openApp(files, flags);
    });
}
