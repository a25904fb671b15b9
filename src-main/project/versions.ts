import { type Document, idCount, type Version } from "./document";
import { sameItems } from "./same-items";
import { findPosition, treeWithParts } from "./tree";

/** Whether two versions have the same nodes in the same places, with the same codes, labels and data. */
export function sameVersion(a: Version, b: Version): boolean {
  if (a === b) return true;
  if (a.order.length !== b.order.length) return false;
  const [one, other] = [treeWithParts(a), treeWithParts(b)];
  return (
    (["ids", "parent", "codes", "labels"] as const).every((key) => sameItems(one[key], other[key])) &&
    one.ids.every((id) => (a.follows[id] ?? -1) === (b.follows[id] ?? -1))
  );
}

/** A version with a place for every id that has been given out, so that a node added to it gets an id of its own. */
export function withEveryId(document: Document, version: Version): Version {
  const count = idCount(document);
  if (version.codes.length === count) return version;
  const longest = document.classification.versions.find(({ codes }) => codes.length === count)!;
  const parents = new Int32Array(count).fill(-1);
  parents.set(version.parents);
  const filled = (own: string[], all: string[]): string[] => own.concat(all.slice(own.length));
  return {
    ...version,
    parents,
    codes: filled(version.codes, longest.codes),
    labels: filled(version.labels, longest.labels),
  };
}

/** Drops the parts of merged leaves that have since been given children or been retired. */
export function withoutStaleParts(version: Version): Version {
  const whole = treeWithParts(version);
  const parts = version.parts.filter((id) => findPosition(whole, id) >= 0);
  return parts.length === version.parts.length ? version : { ...version, parts };
}

/** Adds a version that no set has yet, and gives its place. */
export function withNewVersion(document: Document, version: Version): { document: Document; version: number } {
  const { classification } = document;
  const versions = [...classification.versions, withoutStaleParts(version)];
  return { document: { ...document, classification: { ...classification, versions } }, version: versions.length - 1 };
}

/** Drops the versions that no set has, and joins those that are the same. One version keeps a place for every id, so none is reused. */
export function withVersionsTidied(document: Document): Document {
  const { classification, weightSets } = document;
  if (classification.versions.length === 1) return document;
  const kept: Version[] = [];
  const places = classification.versions.map((version, i) => {
    if (!weightSets.some((set) => set.version === i)) return -1;
    const twin = kept.findIndex((other) => sameVersion(other, version));
    return twin >= 0 ? twin : kept.push(version) - 1;
  });
  if (kept.length === places.length) return document;
  const lacksIds = kept.every(({ codes }) => codes.length < idCount(document));
  const versions = lacksIds ? kept.with(-1, withEveryId(document, kept.at(-1)!)) : kept;
  return {
    ...document,
    classification: { ...classification, versions },
    weightSets: weightSets.map((set) =>
      places[set.version] === set.version ? set : { ...set, version: places[set.version] },
    ),
  };
}
