import { Review } from "../review";
import { expect, test } from "./guide";

test("the guide to next year's basket", async ({ app, page, guide }) => {
  const { grid, progress } = new Review(page);
  const dialog = page.getByRole("dialog");
  const statusBar = page.locator(".status-bar");
  guide.open("next-basket.md");

  guide.step("Load the present index");
  await guide.importFiles("Choose files…", "classification.csv", "weights.csv", "indexes.csv", "december.csv");
  await guide.showsHeadline("headline index of # in #");

  guide.step("Turn spending into weights");
  await guide.click("Review", "tab");
  await guide.click("Next year’s basket…");
  await expect(dialog.getByLabel("First period")).toHaveValue(guide.read("already set to #")[0]);
  await guide.choose("Weights from", "Expenditure");
  await app.chooseFiles(guide.examples("spending.csv"), () => dialog.getByText(guide.named("Choose…")).first().click());
  await guide.choose("Price-update to", guide.read("Price-update to to #")[0]);
  await guide.choose("Decimals", guide.read("Decimals to #")[0]);
  await guide.shows(dialog.getByRole("row", { name: /^Expenditure/ }), "adds up to #");
  await guide.shows(dialog.getByRole("listitem").filter({ hasText: "not in the classification" }), "code # has #");
  await guide.picture("new-basket", { of: dialog });
  await guide.click("Start the basket");
  await expect(dialog).toBeHidden();

  guide.step("Add the new item");
  await guide.click("Classification", "tab");
  const [year] = guide.read("apply from # on");
  await expect(page.getByRole("note", { name: "Reach of changes" })).toContainText(`apply from ${year}`);
  await grid.root.getByText("Bus fares").click();
  await guide.key("Alt+Enter");
  await page.keyboard.type(guide.named("Rail fares"));
  await guide.key("Enter");
  const [rail] = guide.read("the next code, #");
  await expect(grid.row(rail)).toContainText([/Rail fares.*New/]);

  guide.step("Derive the weights again");
  await guide.click("Review", "tab");
  await guide.click("Change");
  await guide.click("Derive from expenditure…", "menuitem");
  await expect(dialog).toContainText("imputed");
  await expect(dialog).not.toContainText("no leaf");
  await guide.click("Derive");
  await guide.shows(grid.cell(rail, "weight"), "now weigh #");
  await guide.shows(grid.cell("00", "weight"), "total is still #");
  await grid.cell("02.1", "weight").click();
  const trace = page.getByRole("table", { name: "Steps to this weight" });
  await expect(page.getByText(guide.named("How it was derived"))).toBeVisible();
  await trace.scrollIntoViewIfNeeded();
  await guide.shows(trace, "the survey's # becomes # when it is price-updated, and then a weight of #");
  await guide.picture("derived");

  guide.step("Approve the basket and sign it off");
  await grid.cell("00").click();
  await guide.key("A");
  await guide.shows(progress, "says that # of # are approved");
  await guide.click("Sign off…");
  await expect(dialog).toBeVisible();
  await guide.click("Sign off");
  await expect(statusBar).toContainText("Signed off");

  guide.step("Bring in January");
  const problems = statusBar.getByText(`${guide.read("shows # problem")[0]} problem`, { exact: true });
  await problems.click();
  await expect(page.getByText("governs no period")).toBeVisible();
  await problems.click();
  await expect(page.getByText("governs no period")).toBeHidden();
  await guide.importFiles("Import", "january.csv");
  await guide.showsHeadline("is now # in #");
  await expect(statusBar).toContainText("No problems");
  await guide.click("Indexes", "tab");
  await guide.shows(grid.cell("00", "period:2025-12"), "December is still #");
});
