import { InvalidArgumentError } from "commander";
import type { FixedSettings } from "../../../src-main/contract/import-settings";
import { WrongCall } from "../wrong-call";
import { type Form, FORMS, keyOf, type ReadingFlag } from "./flags";

/** A file as flags see it. */
export interface FlaggedFile {
  /** What it may be called at the start of a flag's value. Messages use the first. */
  names: string[];
  /** The forms of flag that are meant for it. Offers use the last. With none, only shared flags and its name reach it. */
  forms: Form[];
}

/** One use of a reading flag in a call. */
export interface GivenFlag {
  flag: ReadingFlag;
  form: Form;
  /** The one file that it is for, where its value begins with that file's name and a colon. */
  only?: string;
  fix: FixedSettings;
}

/** `options` are as the parser gives them, and `names` are those of all the call's files. */
export function givenFlags(options: object, flags: readonly ReadingFlag[], names: readonly string[]): GivenFlag[] {
  return FORMS.flatMap((form) =>
    flags.flatMap((flag) => {
      const values = (options as Record<string, string[] | boolean | undefined>)[keyOf(form, flag.name)] ?? [];
      return [values].flat().map((value): GivenFlag => {
        const typed = String(value);
        const only = names.find((name) => typed.startsWith(`${name}:`));
        try {
          return { flag, form, only, fix: flag.fix(only === undefined ? typed : typed.slice(only.length + 1)) };
        } catch (error) {
          if (!(error instanceof InvalidArgumentError)) throw error;
          throw new WrongCall(`option '--${form}${flag.name}' argument '${typed}' is invalid. ${error.message}`);
        }
      });
    }),
  );
}

export function reaches({ flag, form, only }: Omit<GivenFlag, "fix">, { names, forms }: FlaggedFile): boolean {
  return only === undefined ? forms.includes(form) || (form === "" && flag.shared === true) : names.includes(only);
}

/** Of two uses of one flag, the one that is aimed more narrowly holds, and then the later. Filters add up. */
export function settingsFor(given: readonly GivenFlag[], file: FlaggedFile): FixedSettings {
  const own = given.filter((use) => reaches(use, file));
  const narrowLast = own.toSorted((a, b) => Number(a.only !== undefined) - Number(b.only !== undefined));
  const flags = [...new Set(own.map(({ flag }) => flag))];
  const fixes = flags.map((flag) => narrowLast.findLast((use) => use.flag === flag)!.fix);
  const roles = fixes.flatMap((fix) => fix.roles ?? []);
  const rowRoles = fixes.flatMap((fix) => fix.rowRoles ?? []);
  const filters = own.flatMap(({ fix }) => fix.filters ?? []);
  // Level columns that are named hold the codes as they stand, and the other files must spell them the same way.
  const spelling = given.some(({ flag }) => flag.name === "levels") ? { codeInLabel: false } : {};
  return Object.assign(
    spelling,
    ...fixes,
    roles.length > 0 && { roles },
    rowRoles.length > 0 && { rowRoles },
    filters.length > 0 && { filters },
  );
}
