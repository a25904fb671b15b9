import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { readProject, writeProject } from "../../src-main/storage/project-file";
import { flatProject } from "../storage/projects";
import { expect, test } from "./app";
import { Grid } from "./grid";

async function open(app, leaves = 3) {
  const path = join(app.folder, "cpi.weighbridge");
  await writeProject(path, flatProject(leaves));
  await app.restart([path]);
  const grid = new Grid(app.page);
  await expect(grid.row("L1")).toBeVisible();
  return { grid, path, page: app.page };
}

const firstWeightIn = async (path) => (await readProject(path)).project.document.weightSets[0].weights[1];
const press = (page, name) => page.getByRole("dialog").last().getByRole("button", { name, exact: true }).click();

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.filter(({ impact }) => ["serious", "critical"].includes(impact))).toEqual([]);
}

test("unsaved work and a colleague's changes are given up only when the user says so", async ({ app }) => {
  const { grid, path, page } = await open(app);
  await grid.cell("L1", "weight").click();
  await page.keyboard.type("25");
  await page.keyboard.press("ControlOrMeta+s");
  await expect.poll(() => firstWeightIn(path)).toBe(25);

  await grid.enter("L1", "weight", "30");
  await expect(page).toHaveTitle(/^cpi · edited/);
  await grid.run("New project");
  await expect(page.getByRole("dialog", { name: "Save the changes to cpi?" })).toBeVisible();
  await press(page, "Cancel");
  await expect(grid.cell("L1", "weight")).toHaveText(/^30/);

  await writeProject(path, flatProject(4));
  await grid.run("Close the project");
  await press(page, "Save");
  await expect(page.getByRole("dialog", { name: "The file has changed on disk" })).toBeVisible();
  await press(page, "Cancel");
  expect(await firstWeightIn(path)).toBe(1);
  await grid.run("Close the project");
  await press(page, "Save");
  await press(page, "Overwrite");
  await page.getByRole("region", { name: "Recent projects" }).getByRole("button", { name: "cpi" }).click();
  await expect(grid.cell("L1", "weight")).toHaveText(/^30/);

  await grid.enter("L1", "weight", "35");
  const damaged = join(app.folder, "damaged.weighbridge");
  writeFileSync(damaged, readFileSync(path).subarray(0, 300));
  await app.chooseProject(damaged, () => page.keyboard.press("ControlOrMeta+o"));
  await press(page, "Don’t save");
  await expect(page.getByText("damaged.weighbridge: The project is damaged")).toBeVisible();
  await expect(grid.cell("L1", "weight")).toHaveText(/^35/);
  expect(await firstWeightIn(await app.saveProject("copy.weighbridge"))).toBe(35);
  expect(await firstWeightIn(path)).toBe(30);
});

test("work is offered back after a kill, whether or not it was ever saved", async ({ app }) => {
  const { grid, path } = await open(app);
  await grid.enter("L1", "weight", "25");
  await expect(app.page).toHaveTitle(/edited/);
  await app.restart([path]);
  await expect(app.page.getByRole("dialog", { name: "Recover unsaved work?" })).toContainText(path);
  await press(app.page, "Recover cpi");
  await expect(new Grid(app.page).cell("L1", "weight")).toHaveText(/^25/);
  await expect(app.page.getByRole("dialog")).toHaveCount(0);

  await new Grid(app.page).run("Open the sample price index");
  await press(app.page, "Don’t save");
  await new Grid(app.page).enter("02.1", "weight", "50");
  await expect(app.page).toHaveTitle(/^Sample price index · edited/);
  await app.restart();
  await expect(app.page.getByRole("dialog")).toContainText("never saved");
  await press(app.page, "Close");
  await expectAccessible(app.page);
  await app.page.getByRole("button", { name: "Recover Sample price index" }).click();
  await expect(new Grid(app.page).cell("02.1", "weight")).toHaveText(/^50/);
});

test("a reload loses nothing, a fault is shown and logged, and every row is printed", async ({ app }) => {
  const { grid, page } = await open(app, 600);
  await grid.enter("L1", "weight", "25");
  await expect(page).toHaveTitle(/edited/);
  await page.reload();
  await expect(grid.cell("L1", "weight")).toHaveText(/^25/);

  await page.evaluate(() => {
    window.print = () => (window.printed = [...document.querySelectorAll("tr")].map((row) => row.textContent));
  });
  await page.keyboard.press("ControlOrMeta+p");
  await expect.poll(() => page.evaluate(() => window.printed?.length)).toBe(602);
  expect(await page.evaluate(() => window.printed.at(-1))).toMatch(/^L600/);

  await page.evaluate(() => reportError(new Error("A fault of ours")));
  await expect(page.getByRole("dialog", { name: "Something went wrong" })).toContainText("A fault of ours");
  const log = join(app.dataFolder, "errors.log");
  await expect(() => expect(readFileSync(log, "utf8")).toContain("A fault of ours")).toPass();
  rmSync(log);
  app.errors.length = 0;
});

test("in a browser, two tabs stay in step, and the chooser asks before it replaces", async ({ app }) => {
  test.skip(app.kind !== "browser", "Electron has one window, and the system's own dialogs.");
  const { grid, page, path } = await open(app);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await new Grid(other).enter("L1", "weight", "25");
  await expect(grid.cell("L1", "weight")).toHaveText(/^25/);
  await other.close();

  await page.keyboard.press("ControlOrMeta+Shift+s");
  await expect(page.getByRole("button", { name: "cpi.weighbridge" })).toBeVisible();
  await press(page, "Save");
  await expect(page.getByText("exists already")).toBeVisible();
  await expectAccessible(page);
  expect(await firstWeightIn(path)).toBe(1);
  await press(page, "Replace");
  await expect.poll(() => firstWeightIn(path)).toBe(25);

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([Uint8Array.from(bytes)], "mailed.weighbridge"));
      return dropped;
    },
    [...readFileSync(path)],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await expect(page).toHaveTitle(/^mailed/);
  expect(await app.request("files.save")).toBe("needs-destination");
});
