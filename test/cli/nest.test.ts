import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runNest } from "../../app/cli/nest/run";
import { temporaryFolder } from "../documents";

async function nested(flags) {
  const folder = temporaryFolder();
  const [file, out] = [join(folder, "in.csv"), join(folder, "out.csv")];
  writeFileSync(file, "class,area,sales\n9.10,North,-2\n01,South,\n");
  await runNest(file, { parent: "CLASS", name: "shop", rule: ["9.10 ~ 2", ". ~ web"], keep: "all", out, ...flags });
  return readFileSync(out, "utf8").trim().split(/\r?\n/);
}

test.each([
  [{}, ["class,area,sales,shop", "9.10,North,-2,1", "9.10,North,-2,2", "01,South,,web"]],
  [{ after: "class", keep: "unused" }, ["shop,area,sales", "1,North,-2", "2,North,-2", "web,South,"]],
  [{ before: "class", keep: "used" }, ["shop,class", "1,9.10", "2,9.10", "web,01"]],
  [{ keep: "none", name: "area" }, ["area", "1", "2", "web"]],
])("%j keeps codes as they were typed", async (flags, lines) => expect(await nested(flags)).toEqual(lines));

test.each([
  [{ parent: "region" }, "--parent: there is no column “region”. The columns are class, area, sales."],
  [{ parent: undefined }, "Name the column of parents"],
  [{ name: "area" }, "already a column “area”"],
])("%j is refused", (flags, message) => expect(nested(flags)).rejects.toThrow(message));
