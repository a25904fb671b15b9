import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// These install every package several times over, so they are apart from `npm test`.
export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: { include: ["test/packages/*.check.ts"], testTimeout: 900_000, fileParallelism: false },
});
