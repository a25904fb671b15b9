import { readFileSync } from "node:fs";
import { Review } from "../review";
import { expect, test } from "./guide";

test("the guide to a first review", async ({ app, page, guide }) => {
  const { grid, index, progress } = new Review(page);
  const statusBar = page.locator(".status-bar");
  const headline = page.getByRole("status", { name: "Headline index" });
  const inspector = page.getByRole("complementary", { name: "Inspector" });
  guide.open("first-review.md");

  guide.step("Open the sample");
  await page.getByRole("button", { name: guide.named("Sample price index") }).click();
  const [leaves, total] = guide.read("there are # leaves, whose weights add up to #");
  await expect(statusBar).toContainText(new RegExp(`\\D${leaves} leaves\\s+total ${total}\\s`), { useInnerText: true });
  await guide.showsHeadline("which is # in #");

  guide.step("Ask where a figure comes from");
  await guide.click("Indexes", "tab");
  await grid.cell("00", "period:2025-12").click();
  const [earlier, change, chained] = guide.read(
    "stood at # a year earlier. With this year's weights, the index since then is #. Multiplying the two and dividing by a hundred chains them, and gives #",
  );
  await expect(inspector).toContainText(`${earlier} × ${change} / 100 = ${chained}Basket`);
  await guide.picture("explain");

  guide.step("Compare this year's weights with last year's");
  await guide.click("Review", "tab");
  await guide.shows(index, "would be #, and with this year's it is #");
  await guide.shows(grid.cell("03.1", "old"), "rose from #");
  await guide.shows(grid.cell("03.1", "weight"), "to #, which added");
  await guide.shows(grid.cell("03.1", "effect"), "added # to the index");
  await guide.picture("review");

  guide.step("Start with the weights that matter most");
  await grid.cell("01").click();
  await guide.key("Q");
  const top = grid.root.locator("[role=row][row-index='0'][data-code]");
  guide.read("Gas is at the top");
  await expect(top).toContainText("Gas");
  await guide.key("A");
  await guide.shows(progress, "says that # of # is approved");

  guide.step("Change a weight, and say why");
  await expect(top).toContainText("Motor fuel");
  await guide.shows(grid.cell("06.1.3", "weight"), "Motor fuel is now at the top, with a weight of #");
  await grid.enter("06.1.3", "weight", guide.read("type # and press")[0]);
  await guide.shows(headline, "going from # to #");
  await guide.shows(statusBar.getByText(/^total/), "total is now #");
  await guide.key("R");
  await page.getByRole("dialog").getByLabel("Reason").fill(guide.named("New fuel survey"));
  await guide.key("Enter");
  await expect(statusBar).not.toContainText("reason");
  await guide.picture("queue");

  guide.step("Send the result to a colleague");
  await guide.click("Export");
  await expect(page.getByRole("dialog")).toBeVisible();
  const report = await app.receiveExport(() => guide.click("Review report as a printable page…"));
  expect(readFileSync(report, "utf8")).toMatch(/Motor fuel[^]*New fuel survey/);
  await app.saveProject("first.weighbridge", () => guide.key("Ctrl+S"));
});
