import type { Command } from "commander";

export function addRollupCommand(_program: Command): void {}
