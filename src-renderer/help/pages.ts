import { elementsIn, type ManualNode, textOf } from "./elements";
import { CONTENTS_PAGE } from "./state";

// Both are keyed by the path as a page of the manual writes it, after "./".
const PAGES = import.meta.glob<ManualNode[]>("./*.md", { base: "../../docs", eager: true, import: "default" });
const PICTURES = import.meta.glob<string>("./**/*.{webp,png,svg}", {
  base: "../../docs",
  eager: true,
  import: "default",
});

export const pageNamed = (file: string): ManualNode[] | undefined => PAGES[`./${file}`];

export const pictureAddress = (file: string): string => PICTURES[`./${file}`];

export interface PageGroup {
  heading: string;
  pages: { file: string; title: string }[];
}

/** The contents page decides the order of the pages, and their groups. Each item of its lists starts with a page. */
export function pageGroups(): PageGroup[] {
  const groups: PageGroup[] = [];
  for (const element of elementsIn(pageNamed(CONTENTS_PAGE)!)) {
    if (element.tag === "h2") groups.push({ heading: textOf(element), pages: [] });
    const link = element.tag === "li" && elementsIn(element.children).find(({ tag }) => tag === "a");
    if (link) groups.at(-1)!.pages.push({ file: link.attributes!.href, title: textOf(link) });
  }
  return groups.filter(({ pages }) => pages.length > 0);
}
