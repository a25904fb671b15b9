// Bundles everything that the app loads into dist/, so that a package needs no node_modules.
// Usage: build.mjs [main] [page]
import react from "@vitejs/plugin-react";
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { readMarkdown } from "./read-markdown.mjs";

/** @param {string} path */
const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/**
 * @param {Record<string, string>} entries The source of each file in dist/. A name that ends in .mjs is an ES module.
 * @param {string} [licences] The file that lists the licences of what is bundled.
 */
async function buildForNode(entries, licences) {
  await build({
    configFile: false,
    root: inProject(""),
    logLevel: "warn",
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: "node20",
      outDir: "dist",
      emptyOutDir: false,
      license: licences !== undefined && { fileName: licences },
      rolldownOptions: {
        input: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, inProject(path)])),
        external: ["electron"],
        // Chunks sit beside the entries, so that `import.meta.url` leads to dist/ from any module.
        output: {
          format: Object.keys(entries)[0].endsWith(".mjs") ? "es" : "cjs",
          entryFileNames: "[name]",
          chunkFileNames: "[name]-[hash].js",
          dynamicImportInCjs: false,
          comments: { jsdoc: false },
          // Nearly every command needs what `aggregate` imports, and calls within one chunk are the quickest.
          codeSplitting: { groups: [{ name: "core", test: /aggregate[\\/]run\.ts$/ }] },
        },
      },
    },
  });
}

async function buildMain() {
  rmSync(inProject("dist/code-cache"), { recursive: true, force: true });
  // CommonJS starts sooner than ES modules do, and only its compiled code can be cached.
  await buildForNode({ "start.js": "app/cli/start.ts", "worker.js": "app/host/worker.ts" }, "licences-main.md");
  writeFileSync(inProject("dist/package.json"), JSON.stringify({ type: "commonjs" }));
  await buildForNode({ "cli.js": "app/cli/main.ts" });
  chmodSync(inProject("dist/cli.js"), 0o755);
  await buildForNode({ "desktop.mjs": "app/desktop/main.ts" });
  // A sandboxed preload script cannot be an ES module.
  await buildForNode({ "preload.cjs": "app/desktop/preload.ts" });

  await buildForNode({ "fill-cache.js": "app/cli/fill-cache.ts" });
  execFileSync(process.execPath, [inProject("dist/fill-cache.js")], { stdio: "pipe" });
  rmSync(inProject("dist/fill-cache.js"));
}

/** @type {import("vite").Plugin} */
const manualPages = {
  name: "manual-pages",
  transform: {
    filter: { id: /\.md$/ },
    handler: (markdown, file) => `export default ${JSON.stringify(readMarkdown(markdown, file))};`,
  },
};

async function buildPage() {
  await build({
    configFile: false,
    root: inProject("src-renderer"),
    base: "./",
    logLevel: "warn",
    plugins: [react(), manualPages],
    build: {
      outDir: inProject("dist/page"),
      emptyOutDir: true,
      chunkSizeWarningLimit: 2000,
      reportCompressedSize: false,
      license: { fileName: "licences-page.md" },
    },
  });
}

const parts = process.argv.slice(2);
if (parts.length === 0) rmSync(inProject("dist"), { recursive: true, force: true });
if (parts.length === 0 || parts.includes("main")) await buildMain();
if (parts.length === 0 || parts.includes("page")) await buildPage();
