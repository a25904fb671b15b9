import { mkdirSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { userInfo } from "node:os";
import { dirname, join } from "node:path";
import { z } from "zod";
import { decimalMark } from "../contract/ids";
import type { DecimalMark } from "../contract/number-format";
import { replaceFile } from "./replace-file";

/** A small JSON file of preferences. One that is missing or damaged reads as the schema's fallback. */
export class SettingsFile<Value> {
  readonly #path: string;
  readonly #schema: z.ZodType<Value>;

  constructor(path: string, schema: z.ZodCatch<z.ZodType<Value>>) {
    this.#path = path;
    this.#schema = schema;
  }

  /** Reads the file each time, since another window may have written it. */
  read(): Value {
    try {
      return this.#schema.parse(JSON.parse(readFileSync(this.#path, "utf8")));
    } catch {
      return this.#schema.parse(null);
    }
  }

  async update(changes: Partial<Value>): Promise<void> {
    const text = JSON.stringify({ ...this.read(), ...changes }, null, 2);
    await replaceFile(this.#path, (temporary) => {
      mkdirSync(dirname(this.#path), { recursive: true, mode: 0o700 });
      return writeFile(temporary, text);
    });
  }
}

export interface UserSettings {
  user: string;
  /** Paths of projects, the latest first. */
  recent: string[];
  /** Null follows the system. */
  decimalMark: DecimalMark | null;
}

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    return "analyst";
  }
}

export function settingsIn(dataFolder: string): SettingsFile<UserSettings> {
  const schema = z.object({
    user: z.string(),
    recent: z.array(z.string()),
    decimalMark: decimalMark.nullable().catch(null),
  });
  return new SettingsFile(
    join(dataFolder, "settings.json"),
    schema.catch(() => ({ user: loginName(), recent: [], decimalMark: null })),
  );
}
