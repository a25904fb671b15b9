import type { Command } from "commander";

export function addAggregateCommand(_program: Command): void {}
