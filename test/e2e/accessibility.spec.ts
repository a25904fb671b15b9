import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./app";
import { Grid } from "./grid";

const VIEWS = ["Classification", "Review", "Indexes", "Table", "Charts"];

async function expectAccessible(page, place) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect
    .soft(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      place,
    )
    .toEqual([]);
}

for (const colorScheme of ["light", "dark"]) {
  test(`no view has a serious violation, in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await expect(page.getByRole("heading", { name: "Weighbridge" })).toBeVisible();
    await expectAccessible(page, "Start screen");
    await page.getByRole("button", { name: "Sample price index" }).click();
    await new Grid(page).enter("02.1", "weight", "50");
    for (const view of VIEWS) {
      await page.getByRole("tab", { name: view, exact: true }).click();
      await expect(
        page.getByRole("tabpanel", { name: view }).locator("[data-code], svg text, canvas").first(),
      ).toBeVisible();
      await expectAccessible(page, view);
    }
    for (const [key, name] of [
      ["ControlOrMeta+k", "Find a command"],
      ["Shift+F1", "Keyboard shortcuts"],
    ]) {
      await page.keyboard.press(key);
      await expect(page.getByRole("dialog", { name })).toBeVisible();
      await expectAccessible(page, name);
      await page.keyboard.press("Escape");
      await expect(page.getByRole("dialog")).toBeHidden();
    }
  });
}
