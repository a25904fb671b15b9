import { existsSync, realpathSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import type { FolderListing, ProjectChoice } from "../../src-main/contract/files-chooser";
import { isProjectName, withProjectExtension } from "../../src-main/contract/files-names";
import { Refusal } from "../../src-main/contract/problem";
import { isInside } from "../../src-main/storage/data-folder";
import { explainFileFault } from "../../src-main/storage/file-faults";

/** Each entry costs a look at the disk. A project beyond these can still be opened by typing its name. */
const MOST_LISTED = 2000;

/** What the in-page chooser may see and pick: folders and project files, under a few places and nowhere else. */
export class ProjectFolders {
  readonly #places: string[];
  #latest: string;

  /** The chooser starts in the first place. */
  constructor(places: string[]) {
    this.#places = [...new Set(places.filter((place) => existsSync(place)).map((place) => realpathSync(place)))];
    this.#latest = this.#places[0];
  }

  async list(folder = this.#latest): Promise<FolderListing> {
    const path = this.#permitted(folder);
    const names = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
      throw explainFileFault(error, path, "read");
    });
    const shown = names
      .filter((entry) => !entry.name.startsWith(".") && (!entry.isFile() || isProjectName(entry.name)))
      .map(({ name }) => ({ name, path: join(path, name) }))
      .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }))
      .slice(0, MOST_LISTED);
    const listing: FolderListing = {
      path,
      parent: dirname(path) !== path && this.#covers(dirname(path)) ? dirname(path) : null,
      places: this.#places.map((place) => ({
        name: place === homedir() ? "Home" : basename(place) || place,
        path: place,
      })),
      folders: [],
      projects: [],
    };
    for (const entry of shown) {
      const facts = await stat(entry.path).catch(() => null);
      if (facts?.isDirectory()) listing.folders.push(entry);
      else if (facts?.isFile() && isProjectName(entry.name))
        listing.projects.push({ ...entry, modified: facts.mtime.toISOString() });
    }
    return listing;
  }

  /** The path of the chosen project, or null where it would replace a file and the user has not agreed to that. */
  choose({ folder, name, access, replace }: ProjectChoice): string | null {
    const wanted = resolve(folder, withProjectExtension(name));
    const named = join(this.#permitted(dirname(wanted)), basename(wanted));
    const exists = existsSync(named);
    if (!exists && access === "read") throw new Refusal(`There is no project ${basename(named)} in this folder.`);
    const path = exists ? this.#permitted(named) : named;
    if (!isProjectName(path)) throw new Refusal(`${basename(named)} is a link to a file that is not a project.`);
    if (exists && access === "write" && !replace) return null;
    this.#latest = dirname(path);
    return path;
  }

  #covers(path: string): boolean {
    return this.#places.some((place) => isInside(place, path));
  }

  /** Links are followed first, so that none leads out. */
  #permitted(path: string): string {
    const exists = existsSync(path);
    const real = exists ? realpathSync(path) : resolve(path);
    if (!this.#covers(real)) {
      throw new Refusal(
        "In a browser, projects are kept under your home folder or the folder that Weighbridge was started in. To use another, start it there.",
      );
    }
    if (!exists) throw new Refusal(`There is no folder ${real}.`);
    return real;
  }
}
