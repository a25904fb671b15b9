// Bundles everything that the app loads into dist/, so that a package needs no node_modules.
// Usage: build.mjs [main] [page]
import react from "@vitejs/plugin-react";
import { chmodSync, existsSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { readMarkdown } from "./read-markdown.mjs";

/** @param {string} path */
const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/**
 * @param {Record<string, string>} entries
 * @param {"es" | "cjs"} format
 */
async function buildForNode(entries, format) {
  const input = Object.fromEntries(
    Object.entries(entries)
      .map(([name, path]) => [name, inProject(path)])
      .filter(([, path]) => existsSync(path)),
  );
  if (Object.keys(input).length === 0) return;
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
      license: format === "es" && { fileName: "licences-main.md" },
      rolldownOptions: {
        input,
        external: ["electron"],
        // Chunks sit beside the entries, so that `import.meta.url` leads to dist/ from any module.
        output: {
          format,
          entryFileNames: format === "es" ? "[name].js" : "[name].cjs",
          chunkFileNames: "[name]-[hash].js",
        },
      },
    },
  });
}

async function buildMain() {
  await buildForNode({ cli: "app/cli/main.ts", worker: "app/host/worker.ts", desktop: "app/desktop/main.ts" }, "es");
  // A sandboxed preload script cannot be an ES module.
  await buildForNode({ preload: "app/desktop/preload.ts" }, "cjs");
  chmodSync(inProject("dist/cli.js"), 0o755);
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
