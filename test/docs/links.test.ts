import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readMarkdown } from "../../app/scripts/read-markdown.mjs";
import { elementsIn } from "../../src-renderer/help/elements";

const root = fileURLToPath(new URL("../..", import.meta.url));
const manualPages = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...manualPages.map((name) => `docs/${name}`)];
/** Every picture is shipped inside the app. */
const MOST_PICTURE_BYTES = 100_000;

const elementsOf = (page) => elementsIn(readMarkdown(readFileSync(join(root, page), "utf8"), page));
const attributeIn = (page, name) => elementsOf(page).flatMap(({ attributes }) => attributes?.[name] ?? []);

function resolves(address, from) {
  const [path, anchor] = address.split("#");
  const target = path ? join(dirname(from), path) : from;
  return existsSync(join(root, target)) && (anchor === undefined || attributeIn(target, "id").includes(anchor));
}

test.each(pages)("every link, anchor and picture in %s resolves", (page) => {
  const links = attributeIn(page, "href").filter((address) => !address.startsWith("https://"));
  expect([...links, ...attributeIn(page, "src")].filter((address) => !resolves(address, page))).toEqual([]);
  expect(attributeIn(page, "alt")).not.toContain("");
});

test("the contents list every page", () => {
  expect(["README.md", ...attributeIn("docs/README.md", "href")]).toEqual(expect.arrayContaining(manualPages));
});

test("every picture is used, and small", () => {
  const used = pages.flatMap((page) => attributeIn(page, "src")).map((path) => basename(path));
  for (const picture of readdirSync(join(root, "docs/pictures"))) {
    expect(used).toContain(picture);
    expect(statSync(join(root, "docs/pictures", picture)).size, picture).toBeLessThan(MOST_PICTURE_BYTES);
  }
});

test("headings get the anchors that GitHub gives them", () => {
  const headings = readMarkdown("# 2. Next year's `--out` flag\n\n## Limits\n\n## Limits", "page.md");
  expect(headings.map(({ attributes }) => attributes.id)).toEqual(["2-next-years---out-flag", "limits", "limits-1"]);
});

test("Markdown that Help cannot show stops the build, and is named", () => {
  expect(() => readMarkdown("Press <kbd>A</kbd>.", "page.md")).toThrow(/^page\.md: .*"html": <kbd>/);
});
