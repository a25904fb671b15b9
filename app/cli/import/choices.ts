import type { Choices } from "../../../src-main/contract/import-choices";
import { chosenOption } from "../../../src-main/contract/importing-plan";
import { type Problem, Refusal } from "../../../src-main/contract/problem";
import type { PlannedFile } from "../../../src-main/importing/plan-import";
import type { Document } from "../../../src-main/project/document";
import { matchingChoices } from "../reading/flags";
import { choiceAsFlag } from "../reading/offers";
import type { ImportFlags } from "./flags";

function idNamed(items: readonly { id: number; name: string }[], flag: string, name?: string): number | undefined {
  const item = items.findLast((other) => other.name === name);
  if (item || name === undefined) return item?.id;
  const names = items.map((other) => `"${other.name}"`).join(", ");
  throw new Refusal(`${flag} names "${name}", but the project has ${names ? `only ${names}` : "none"}.`);
}

export function importChoicesOf(document: Document, flags: ImportFlags): Choices {
  const { removeNodes, inPlaceOf, start, source, keepUnlisted, keepEdits, listCodes, keepUnmatched } = flags;
  const choices: Choices = {
    classification: removeNodes === undefined ? undefined : removeNodes ? "replace" : "update",
    weights: flags.weightsAs ?? (inPlaceOf === undefined ? (start === undefined ? undefined : "basket") : "replace"),
    weightSet: idNamed(document.weightSets, "--in-place-of", inPlaceOf),
    series: flags.dataAs ?? (source === undefined ? undefined : "merge"),
    source: idNamed(document.sources, "--source", source),
    ...matchingChoices(flags),
    holdsFrom: flags.holdsFrom,
    start,
    keepUnlisted,
    keepEdits,
    listCodes,
    keepUnmatched,
  };
  return Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined));
}

/** The dialog shows the choice that it falls back on. A script is refused, since nobody is looking. */
export function unmetChoices({ file, placement }: PlannedFile, asked: Choices): Problem[] {
  return placement.decisions.flatMap(({ label, options, chosen }) => {
    const { choose } = options[chosen];
    const wanted = (["weights", "weightSet", "series", "source"] as const).filter(
      (key) => key in choose && key in asked,
    );
    if (wanted.every((key) => choose[key] === asked[key])) return [];
    const possible = options.map((option) => option.label).join("; ");
    return {
      file: file.name,
      message: `What the flags ask cannot be done with this file. ${label} one of these: ${possible}.`,
    };
  });
}

/** Each guess, with the flags that would choose otherwise. */
export function guessesOf({ file: { name: file }, placement }: PlannedFile, choices: Choices): Problem[] {
  const messages = placement.decisions.flatMap(({ label, options, chosen, proposed }) => {
    const taken = choiceAsFlag(options[chosen].choose);
    const isChosen =
      chosenOption(options, choices) >= 0 ||
      Object.entries(choices).some(([key, value]) => options[chosen].choose[key as keyof Choices] === value);
    const others = [...new Set(options.map(({ choose }) => choiceAsFlag(choose)))].filter((flag) => flag !== taken);
    // Adding next month's series to their source is what an import is for.
    if (isChosen || proposed !== undefined || others.length === 0 || options[chosen].choose.series === "merge")
      return [];
    return `${label}: ${options[chosen].label}. That is a guess, or what was chosen before; to choose otherwise, add ${others.join(" or ")}.`;
  });
  if (placement.start !== null && choices.start === undefined)
    messages.push(`The new basket is guessed to start in ${placement.start}. To say when, use --start.`);
  return messages.map((message) => ({ file, message }));
}

/** The flags that these files give nothing to act on. */
export function idleFlags(files: readonly PlannedFile[], flags: ImportFlags): Problem[] {
  const weighs = files.some(({ tables }) => tables!.classification !== null || tables!.weights.length > 0);
  const bears = {
    root: files.some(({ tables }) => tables!.classification),
    total: weighs,
    decimals: weighs,
    holdsFrom: files.some(({ placement }) => placement.decisions.some(({ options }) => options[0].choose.holdsFrom)),
    start: files.some(({ placement }) => placement.start !== null),
  };
  return Object.entries(bears)
    .filter(([flag, used]) => !used && flag in flags)
    .map(([flag]) => ({ message: `--${flag.replace("From", "-from")} has no bearing on these files.` }));
}
