import type { JSX } from "react";
import type { NodeTitle } from "../../src-main/contract/project";
import { attempt } from "../shell/ask";
import { nameOfNode } from "../shell/name-of-node";
import { revealAmongIndexes } from "./state";

/** A node's name, which selects its row unless `onFollow` does something else. */
export function NodeLink({ node, onFollow }: { node: NodeTitle; onFollow?: () => unknown }): JSX.Element {
  return (
    <button
      type="button"
      className="link"
      title={nameOfNode(node)}
      onClick={() => attempt(onFollow ?? revealAmongIndexes(node.id))}
    >
      {nameOfNode(node)}
    </button>
  );
}
