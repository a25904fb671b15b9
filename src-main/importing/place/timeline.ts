import { Refusal } from "../../contract/problem";
import { momentOf, startsBy } from "../../engine/periods";
import { basketsOf } from "../../project/baskets";
import type { Document } from "../../project/document";
import { sameVersion } from "../../project/versions";
import type { PendingFile } from "./pending-file";

/** A version of the classification, and the period from which it holds. The first holds from the beginning. */
export interface VersionSpan {
  start: string | null;
  version: number;
}

/** Which version holds when. A classification is placed before its weights, so it may have versions that no basket has yet. */
export class Timeline {
  spans: VersionSpan[];

  constructor(document: Document) {
    this.spans = basketsOf(document).map(({ start, version }, i) => ({ start: i === 0 ? null : start, version }));
  }

  versionAt(start: string | null): number {
    return (this.spans.findLast((span) => startsBy(span.start, start)) ?? this.spans[0]).version;
  }

  get latest(): number {
    return this.spans.at(-1)!.version;
  }

  /** The first span, and each whose version is not the same as the one before. */
  changes({ classification: { versions } }: Document): VersionSpan[] {
    return this.spans.filter(
      ({ version }, i, all) => i === 0 || !sameVersion(versions[version], versions[all[i - 1].version]),
    );
  }
}

/** A classification can change only where a basket starts. A change after the last basket and the data waits for its own. */
export function checkDates(document: Document, timeline: Timeline, pending: PendingFile, last?: string): void {
  const starts = basketsOf(document).map(({ start }) => start);
  const loose = timeline
    .changes(document)
    .flatMap(({ start }) =>
      start === null || startsBy(start, starts[0]) || starts.some((own) => momentOf(own) === momentOf(start))
        ? []
        : start,
    );
  const inside = loose.filter((start) => startsBy(start, starts.at(-1)!) || startsBy(start, last ?? null));
  if (inside.length > 0) {
    const named = starts.map((start) => start ?? "the first period").join(", ");
    throw new Refusal({
      file: pending.name,
      message: `The classification changes in ${inside.join(", ")}, inside a basket. It can change only where a basket starts: ${named}.`,
    });
  }
  if (loose.length > 0)
    pending.tell(
      "unmatched",
      `No basket starts in ${loose.join(", ")}, so the changes then are left out. Import it again with that basket’s weights`,
    );
}
