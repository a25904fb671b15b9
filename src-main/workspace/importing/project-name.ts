import { childrenOf } from "../../engine/hierarchy";
import type { Document } from "../../project/document";
import { stemOf } from "../../importing/place/pending-file";
import type { PlannedFile } from "../../importing/plan-import";
import { treeOf } from "../../project/tree";

const LONGEST_NAME = 60;

/** Names that say what a file holds, and nothing of what it is about. */
const SAYS_NOTHING =
  /^(?:classification|hierarchy|structure|tree|codes|weights?|index(?:es)?|indices|prices|data|table|book\d*|pasted table)$/i;

/** A project is called after the first of its files that has a telling name, or else after its grand total. */
export function nameOfNewProject(files: readonly PlannedFile[], document: Document): string {
  const treeFirst = [...files.filter(({ reading }) => reading?.classification), ...files];
  const telling = treeFirst
    .map(({ file }) => stemOf((file.within?.workbook ?? file).name))
    .find((stem) => !SAYS_NOTHING.test(stem));
  if (telling) return telling;
  const tree = treeOf(document);
  const total = childrenOf(tree, -1).length === 1 ? tree.labels[0] : "";
  return (
    total
      .replaceAll(/[\s\\/:*?"<>|]+/g, " ")
      .slice(0, LONGEST_NAME)
      .trim() || "Untitled"
  );
}
