import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL("..", import.meta.url));

const project = (name, include, setupFiles = []) => ({
  root,
  test: { name, include, setupFiles: ["test/seed.ts", ...setupFiles], testTimeout: 120_000 },
});

export default defineConfig({
  root,
  test: {
    projects: [
      project("unit", ["test/**/*.test.ts"]),
      project("Windows' rule", ["test/{storage,workspace/files}/*.test.ts"], ["test/storage/windows-rule.mjs"]),
    ],
  },
});
