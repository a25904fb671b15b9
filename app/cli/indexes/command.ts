import type { Command } from "commander";

export function addIndexesCommand(_program: Command): void {}
