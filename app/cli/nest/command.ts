import type { Command } from "commander";

export function addNestCommand(_program: Command): void {}
