import { readdirSync, readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "./app";
import { Grid } from "./grid";

const inProject = (path) => new URL(`../../${path}`, import.meta.url);

/** A page grows as its pictures come in. */
const picturesIn = (place) => place.getByRole("img").evaluateAll((all) => Promise.all(all.map((img) => img.decode())));

async function openManual(page) {
  await page.getByRole("button", { name: "Guides and manual" }).click();
  const manual = page.getByRole("dialog", { name: "Manual" });
  await expect(manual.getByRole("heading", { name: "The Weighbridge manual" })).toBeVisible();
  return { manual, list: manual.getByRole("navigation"), article: manual.getByRole("article") };
}

test("the manual is loaded on demand, and has every page with its pictures", async ({ page }) => {
  await expect(page.getByRole("heading", { name: "Weighbridge" })).toBeVisible();
  const manualStyles = page.locator("link[href*=ManualDialog]");
  await expect(manualStyles).toHaveCount(0);
  const { list, article } = await openManual(page);
  await expect(manualStyles).not.toHaveCount(0);

  const files = readdirSync(inProject("docs")).filter((name) => name.endsWith(".md"));
  await expect(list.getByRole("link")).toHaveCount(files.length);
  for (const file of files) {
    const markdown = readFileSync(inProject(`docs/${file}`), "utf8");
    await list.locator(`[href="${file}"]`).click();
    await expect(article.getByRole("heading").first()).toHaveText(/^# (.*)/.exec(markdown)[1]);
    await expect(list.locator("[aria-current]")).toHaveAttribute("href", file);
    expect(await picturesIn(article), file).toHaveLength(markdown.match(/^!\[/gm)?.length ?? 0);
  }
});

test("links lead to pages and anchors by keyboard, and Back returns", async ({ page }) => {
  const address = page.url();
  const { manual, article } = await openManual(page);
  await expect(article).toBeFocused();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(article).toHaveAccessibleName("A first review");

  const link = article.getByRole("link", { name: "have the other weights absorb a change" });
  await picturesIn(article);
  await link.scrollIntoViewIfNeeded();
  await link.press("Enter");
  const heading = article.getByRole("heading", { name: "Changing weights" });
  await expect(heading).toBeFocused();
  await expect(heading).toBeInViewport();
  await article.getByRole("link", { name: "Index methods" }).click();
  await expect(article.getByRole("heading", { name: "The effect of weights" })).toBeInViewport();

  await manual.getByRole("button", { name: "Back" }).click();
  await manual.getByRole("button", { name: "Back" }).click();
  await expect(link).toBeInViewport();
  expect(page.url()).toBe(address);
  await manual.getByRole("button", { name: "Keyboard shortcuts" }).click();
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Manual");
});

test("F1 opens and closes the manual, over a dialog too, and keeps the reader's place", async ({ page }) => {
  const manual = page.getByRole("dialog", { name: "Manual" });
  const grid = new Grid(page);
  await page.getByRole("button", { name: "Sample price index" }).click();
  await grid.cell("02.1").click();
  await page.keyboard.press("F1");
  await manual.getByRole("navigation").getByRole("link", { name: "A first review" }).click();
  const lastHeading = manual.getByRole("heading", { name: "Where to go next" });
  await expect(lastHeading).toBeAttached();
  await picturesIn(manual);
  await page.keyboard.press("End");
  await expect(lastHeading).toBeInViewport();
  await page.keyboard.press("F1");
  await expect(grid.root).toBeFocused();

  await grid.run("Your name…");
  const name = page.getByRole("dialog").getByRole("textbox");
  await name.fill("Half typed");
  await page.keyboard.press("F1");
  await expect(lastHeading).toBeInViewport();
  await page.keyboard.press("Escape");
  await expect(manual).toBeHidden();
  await expect(name).toBeFocused();
  await expect(name).toHaveValue("Half typed");
});

test("the example files are saved as they are in the repository", async ({ app, page }) => {
  const { article } = await openManual(page);
  const archive = await app.receiveExport(() => article.getByRole("link", { name: "example files" }).click());
  const saved = Object.entries(unzipSync(readFileSync(archive))).map(([path, bytes]) => [path, strFromU8(bytes)]);
  const paths = readdirSync(inProject("examples")).map((name) => `examples/${name}`);
  expect(Object.fromEntries(saved)).toEqual(
    Object.fromEntries(paths.map((path) => [path, readFileSync(inProject(path), "utf8")])),
  );
});

for (const colorScheme of ["light", "dark"]) {
  test(`the manual has no violation, in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    const { list, article } = await openManual(page);
    for (const name of ["The monthly run", "Index methods"]) {
      await list.getByRole("link", { name }).click();
      await expect(article).toHaveAccessibleName(name);
      expect((await new AxeBuilder({ page }).setLegacyMode().include("[role=dialog]").analyze()).violations).toEqual(
        [],
      );
    }
  });
}
