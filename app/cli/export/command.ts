import type { Command } from "commander";
import { checkOut } from "./check-out";

export function addExportCommand(program: Command): void {
  program.hook("preAction", (_, command) => checkOut(command));
}
