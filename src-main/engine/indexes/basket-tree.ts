import { type Hierarchy, hierarchyOf, isWithin, sequence } from "../hierarchy";

/**
 * The tree of one basket. An aggregation names a node by its position among all the nodes that ever exist, and a basket
 * has some of them, each at a place of its own in its `shape`.
 */
export interface BasketTree {
  shape: Hierarchy;
  /** By place: the node's position. */
  members: Int32Array;
  /** By position: the node's place, or -1 where it is not in this basket. */
  places: Int32Array;
  /** By position: the parent's position, or -1. */
  parent: Int32Array;
}

export function basketTreeOf(shape: Hierarchy, members: Int32Array, size: number): BasketTree {
  const places = new Int32Array(size).fill(-1);
  const parent = places.slice();
  const tree = { shape, members, places, parent };
  const above = shape.parent;
  for (let place = 0; place < members.length; place++) {
    places[members[place]] = place;
    if (above[place] >= 0) parent[members[place]] = members[above[place]];
  }
  return tree;
}

/** The tree of a basket that has all the nodes, each at its own position. */
export function wholeBasketTree(shape: Hierarchy): BasketTree {
  const positions = sequence(shape.size);
  return { shape, members: positions, places: positions, parent: shape.parent };
}

/** From positions that are in tree order, and each one's parent among them. */
export function basketTreeFrom(members: Int32Array, parentOf: (at: number) => number, size: number): BasketTree {
  const places = new Map(Array.from(members, (at, place) => [at, place]));
  return basketTreeOf(hierarchyOf(members.map((at) => places.get(parentOf(at)) ?? -1)), members, size);
}

export function isMember({ places }: BasketTree, at: number): boolean {
  return places[at] >= 0;
}

/** Whether `at` is `branch` or lies under it in this basket. */
export function liesIn({ shape, places }: BasketTree, at: number, branch: number): boolean {
  return places[branch] >= 0 && isWithin(shape, places[at], places[branch]);
}

export function childrenIn({ shape: { end }, members, places }: BasketTree, at: number): number[] {
  const children: number[] = [];
  const place = places[at];
  if (place >= 0) for (let child = place + 1; child < end[place]; child = end[child]) children.push(members[child]);
  return children;
}
