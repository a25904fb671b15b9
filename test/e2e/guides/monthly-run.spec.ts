import { Grid } from "../grid";
import { expect, test } from "./guide";

test("the guide to the monthly run", async ({ app, page, guide }) => {
  const grid = new Grid(page);
  const dialog = page.getByRole("dialog").last();
  guide.open("monthly-run.md");

  guide.step("Set the project up, once");
  await guide.importFiles("Choose files…", "classification.csv", "weights.csv", "indexes.csv");
  await guide.showsHeadline("headline index of # in #");
  await app.saveProject(guide.named("cpi"), () => guide.key("Ctrl+S"));

  guide.step("Import the new month");
  const importing = await guide.startImport("Import", "december.csv");
  await guide.shows(importing.effects, "add # period, #");
  await guide.shows(importing.root.locator("footer"), "go from # to #");
  await guide.picture("import", { of: importing.root });
  await importing.apply();
  await expect(page.locator(".status-bar")).toContainText(guide.named("No problems"));

  guide.step("Send out the table");
  await guide.click("Table", "tab");
  await guide.shows(await grid.cellUnder("00", "Monthly change"), "by # in the month");
  await guide.shows(await grid.cellUnder("00", "Annual change"), "by # in the year");
  await guide.shows(await grid.cellUnder("02.1", "Contribution"), "Rent contributed #");
  await guide.picture("release", { height: 450 });
  await guide.click("Export");
  await expect(dialog.getByRole("radio", { name: guide.named("Excel workbook") })).toBeChecked();
  expect(await app.receiveExport(() => guide.click("Export"))).toMatch(/\.xlsx$/);
  await expect(dialog).toBeHidden();

  guide.step("Record what you published");
  await guide.click("Indexes", "tab");
  await guide.click("Publish through…");
  await expect(dialog).toContainText("not signed off");
  await guide.click("Publish");
  await expect(dialog).toBeHidden();
  await guide.startImport("Import", "december-revised.csv");
  await guide.click("Import");
  await expect(dialog).toContainText(`would revise ${guide.read("revise # published")[0]} published figures`);
  await guide.fill("Reason", "Late return");
  await guide.click("Revise them");
  await expect(page.getByRole("status", { name: "Headline index" })).toContainText(`${guide.read("becomes #")[0]} (`);
  await expect(dialog).toBeHidden();
  await guide.click("Revisions", "tab");
  await expect(grid.row("02.1")).toBeVisible();
  await guide.key("Ctrl+S");
  await expect.poll(() => page.title()).not.toContain("edited");

  guide.step("Make the project, once");
  guide.runCommands();

  guide.step("Add each month, and write the table");
  guide.runCommands();
});
