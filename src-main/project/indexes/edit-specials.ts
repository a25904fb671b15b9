import type { SpecialAggregate } from "../../contract/indexes-methods";
import { Refusal } from "../../contract/problem";
import type { Document } from "../document";
import type { Change } from "../store";
import { allNodesOf, findPosition, positionOf, type Tree } from "../tree";
import { withMethod } from "./set-method";
import { leavesIn } from "./specials";

function describe(tree: Tree, special: SpecialAggregate | undefined): string {
  if (!special) return "";
  const codes = special.nodes.flatMap((node) => tree.codes[findPosition(tree, node)] ?? []);
  return `${special.name}: ${special.mode === "include" ? "only" : "all but"} ${codes.join(", ")}`;
}

function changeOf(document: Document, id: number, after: SpecialAggregate | undefined, summary: string): Change {
  const tree = allNodesOf(document);
  const before = document.method.specials.find((special) => special.id === id);
  const specials = before
    ? document.method.specials.flatMap((special) => (special === before ? (after ?? []) : special))
    : document.method.specials.concat(after ?? []);
  const field = {
    node: null,
    field: "Special aggregate",
    before: describe(tree, before),
    after: describe(tree, after),
  };
  return { document: withMethod(document, { specials }), summary, fields: [field] };
}

/** Adds a special aggregate, or replaces the one with its id. */
export function saveSpecial(document: Document, given: SpecialAggregate): Change {
  const tree = allNodesOf(document);
  const { specials } = document.method;
  const special = { ...given, name: given.name.trim(), nodes: [...new Set(given.nodes)] };
  const { id, name, nodes } = special;
  if (name === "") throw new Refusal("Give the special aggregate a name.");
  if (specials.some((other) => other.id !== id && other.name === name))
    throw new Refusal(`There is a special aggregate called ${name} already.`);
  if (nodes.length === 0) throw new Refusal("Choose at least one node.");
  for (const node of nodes) positionOf(tree, node);
  if (leavesIn(tree, special) === 0) throw new Refusal("That leaves no leaf to aggregate.");
  const verb = specials.some((other) => other.id === id) ? "Change" : "Add";
  return changeOf(document, id, special, `${verb} the special aggregate ${name}`);
}

export function removeSpecial(document: Document, id: number): Change {
  const special = document.method.specials.find((other) => other.id === id);
  if (!special) throw new Refusal("That special aggregate is no longer in the project.");
  return changeOf(document, id, undefined, `Remove the special aggregate ${special.name}`);
}
