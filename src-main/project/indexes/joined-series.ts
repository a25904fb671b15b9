// A node's data may stand under several codes: it was recoded from a basket on, or it follows the leaf that it was split from.
import { isMember } from "../../engine/indexes/basket-tree";
import type { MergedIndexes } from "../../engine/indexes/merge-indexes";
import type { Version } from "../document";
import { findPosition, positionsByCode, treeWithParts } from "../tree";
import type { Feeds } from "./feeds";
import type { BasketLayout, VersionedStage } from "./layout";
import { rowOfCode } from "./source-rows";

/** Two series that were rounded on different bases differ by less than this. */
const SAME = 0.002;

/** Where a fixed-base series passes to another code's with no period in common, so that nothing shows their bases. */
export interface CodeSwitch {
  at: number;
  t: number;
  /** The code that it passes from. */
  from: string;
}

/** The ids that follow another node in some version, or whose code is not the same in all. */
function changingIds(versions: readonly Version[]): Set<number> {
  const longest = versions.reduce((a, b) => (b.codes.length > a.codes.length ? b : a)).codes;
  const ids = new Set<number>();
  for (const { codes, follows } of versions) {
    // Object.is finds a shared string equal without fetching it, which === does not.
    if (codes !== longest)
      for (let id = 0; id < codes.length; id++) if (!Object.is(codes[id], longest[id])) ids.add(id);
    for (let id = 0; id < follows.length; id++) if (follows[id] >= 0) ids.add(id);
  }
  return ids;
}

/** By position: 1 for the given nodes whose data do not simply stand under the code that the tree shows. */
export function irregularNodes({ tree, stages, sourced }: BasketLayout): Uint8Array {
  const irregular = new Uint8Array(tree.size);
  for (const id of changingIds(stages.map(({ version }) => version))) {
    const at = findPosition(tree, id);
    const differs = ({ version, tree: own }: VersionedStage): boolean =>
      isMember(own, at) && (version.follows[id] >= 0 || version.codes[id] !== tree.codes[at]);
    if (sourced[at] && stages.some(differs)) irregular[at] = 1;
  }
  return irregular;
}

export class JoinedSeries {
  readonly unlinkedSwitches: CodeSwitch[] = [];
  /** By position. */
  readonly superseded = new Map<number, CodeSwitch>();
  readonly #layout: BasketLayout;
  readonly #data: MergedIndexes;
  readonly #levels: boolean;

  constructor(layout: BasketLayout, data: MergedIndexes, { kind }: Feeds) {
    this.#layout = layout;
    this.#data = data;
    this.#levels = kind === "fixed-base";
  }

  rowOf(at: number): Float64Array {
    const { tree, stages } = this.#layout;
    const { version, link } = stages.find((stage) => isMember(stage.tree, at))!;
    return this.#withFollowed(tree.ids[at], version, link);
  }

  /** Until a node has data of its own it takes those of the one that it follows, and then runs on from there. */
  #withFollowed(id: number, version: Version, entry: number): Float64Array {
    const own = this.#underItsCodes(id, version);
    const begins = own.findIndex((value) => value > 0);
    const followed = version.follows[id] ?? -1;
    if (followed < 0 || (this.#levels && begins >= 0 && own[Math.max(0, entry)] > 0)) return own;
    const earlier = this.#withFollowed(followed, version, entry);
    if (begins < 0 || earlier === own) return earlier;
    const from = own.findIndex((value, t) => t >= entry && value > 0);
    const factor = this.#levels ? earlier[from] / own[from] : 1;
    if (from >= 0 && Number.isNaN(factor) && earlier.some((value, t) => t < from && value > 0))
      this.unlinkedSwitches.push({ at: this.#layout.tree.positions[id] ?? -1, t: from, from: version.codes[followed] });
    return earlier.map((value, t) => (t >= entry && own[t] * (factor || 1)) || value);
  }

  /** Each basket reads the code that the node has there, or else a former one that no other node has taken. */
  #underItsCodes(id: number, entered: Version): Float64Array {
    const { tree, stages } = this.#layout;
    const lived = stages.filter((stage) => isMember(stage.tree, tree.positions[id] ?? -1));
    const codes = lived.map(({ version }) => version.codes[id]);
    const first = rowOfCode(this.#data, codes[0] ?? entered.codes[id]);
    if (codes.every((code) => code === codes[0])) return first;
    const joined = first.slice();
    lived.forEach(({ first: start, link, version }, i) => {
      if (i === 0 || codes[i] === codes[i - 1]) return;
      const row = rowOfCode(this.#data, codes[i]);
      const factor = (this.#levels && joined[link] / row[link]) || 1;
      const taken = positionsByCode(treeWithParts(version)).has(codes[i - 1]);
      const former = rowOfCode(this.#data, codes[i - 1]);
      const odd = taken
        ? -1
        : row.findIndex((value, s) => s >= start && Math.abs((value * factor) / former[s] - 1) > SAME);
      if (odd >= 0) this.superseded.set(tree.positions[id], { at: tree.positions[id], t: odd, from: codes[i - 1] });
      for (let t = start; t < joined.length; t++) joined[t] = row[t] * factor || (taken ? NaN : joined[t]);
    });
    return joined;
  }
}
