import { createHash } from "node:crypto";
import { basename, dirname } from "node:path";
import type { RecentProject } from "../../contract/files";
import { withoutProjectExtension } from "../../contract/files-names";
import { Refusal } from "../../contract/problem";
import type { UserSettings, SettingsFile } from "../../storage/settings";

const MOST_RECENT = 8;

const idOf = (path: string): string => createHash("sha256").update(path).digest("hex").slice(0, 16);

export const projectNameOf = (path: string): string => withoutProjectExtension(basename(path));

/** Projects that the user chose before. The page asks for one by id, and so still names no path. */
export class RecentProjects {
  readonly #settings: SettingsFile<UserSettings>;

  constructor(settings: SettingsFile<UserSettings>) {
    this.#settings = settings;
  }

  list(): RecentProject[] {
    return this.#settings.read().recent.map((path) => ({
      id: idOf(path),
      name: projectNameOf(path),
      folder: dirname(path),
    }));
  }

  pathOf(id: string): string {
    const path = this.#settings.read().recent.find((other) => idOf(other) === id);
    if (path === undefined) throw new Refusal("That project is no longer in the list of recent ones.");
    return path;
  }

  async add(path: string): Promise<void> {
    const { recent } = this.#settings.read();
    if (recent[0] === path) return;
    const others = recent.filter((other) => other !== path);
    // The project is open or saved, and a list that cannot be kept is no reason to say otherwise.
    await this.#settings.update({ recent: [path, ...others].slice(0, MOST_RECENT) }).catch(() => {});
  }
}
