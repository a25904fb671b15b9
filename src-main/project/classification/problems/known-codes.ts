import { rememberWeakly } from "../../../engine/remember";
import type { Document, Version } from "../../document";
import { followedBy } from "../../indexes/feeds";
import { positionsByCode, treeOf, treeWithParts } from "../../tree";

/** It is a new object whenever the codes have changed. */
export type KnownCodes = Pick<ReadonlySet<string>, "has" | "size"> & { keys(): Iterable<string> };

const codesOfVersions = rememberWeakly((...versions: Version[]): KnownCodes => {
  const codes = new Set<string>();
  for (const version of versions)
    for (const id of treeWithParts(version).ids) {
      codes.add(version.codes[id]);
      if (version.follows[id] >= 0) for (const followed of followedBy(version, id)) codes.add(version.codes[followed]);
    }
  return codes;
});

/** The codes under which some node reads data, in any version. With one plain version, the tree's own index serves. */
export function knownCodesOf(document: Document): KnownCodes {
  const { versions } = document.classification;
  const [{ parts, follows }] = versions;
  return versions.length === 1 && parts.length + follows.length === 0
    ? positionsByCode(treeOf(document))
    : codesOfVersions(...versions);
}
