import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** Compiled code serves only the Node that made it. Any other finds no cache, and compiles the source as usual. */
const CACHE = join(__dirname, "code-cache", `${process.version}-${process.platform}-${process.arch}`);

/**
 * Loads the CommonJS modules of dist/ with the code that the build compiled for them. Compiling would otherwise take a
 * quarter of a small run, and Node 20 has no such cache of its own.
 */
export class CachedModules {
  readonly #loaded = new Map<string, { script: Script; module: { exports: unknown } }>();

  /** As `require`, where a name that starts with "./" is in dist/. */
  readonly load = (name: string): unknown => {
    if (!name.startsWith("./")) return require(name);
    const known = this.#loaded.get(name);
    if (known) return known.module.exports;
    const [filename, cache] = [join(__dirname, name), join(CACHE, name)];
    const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
    const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
    const module = { exports: {} };
    this.#loaded.set(name, { script, module });
    script.runInThisContext()(module.exports, this.load, module, filename, __dirname);
    return module.exports;
  };

  /** Keeps the code of every function that has run so far. */
  saveCache(): void {
    mkdirSync(CACHE, { recursive: true });
    for (const [name, { script }] of this.#loaded) writeFileSync(join(CACHE, name), script.createCachedData());
  }
}
