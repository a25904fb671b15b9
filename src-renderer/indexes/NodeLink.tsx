import type { JSX } from "react";
import type { NodeTitle } from "../../src-main/contract/project";
import { attempt } from "../shell/ask";
import { revealNode } from "../tree-grid/selection";
import { nameOf } from "./state";

/** A node's name, which selects its row unless `onFollow` does something else. */
export function NodeLink({ node, onFollow }: { node: NodeTitle; onFollow?: () => unknown }): JSX.Element {
  return (
    <button
      type="button"
      className="link"
      title={nameOf(node)}
      onClick={() => attempt(onFollow ?? revealNode(node.id))}
    >
      {nameOf(node)}
    </button>
  );
}
