import { useEffect } from "react";
import { create } from "zustand";
import type { NodeMethod } from "../../src-main/contract/indexes-answers";
import { refreshMenus } from "../shell/commands";
import { usePreview } from "../shell/use-answer";
import { useSelectedNode } from "../tree-grid/memory";

const latest = create<NodeMethod | null>(() => null);

/** The selected row's rule, and which it could have. Null for a special aggregate, and until the answer has come. */
export const selectedMethod = latest.getState;

/** Draws nothing. While it is mounted, `selectedMethod` follows the cursor and the menus follow that. */
export function SelectedMethodWatcher(): null {
  const node = useSelectedNode();
  const { answer, pending } = usePreview("indexes.nodeMethod", node === null ? null : { node }, 0);
  const method = (!pending && answer) || null;
  useEffect(() => {
    latest.setState(method, true);
    refreshMenus();
    return () => latest.setState(null, true);
  }, [method]);
  return null;
}
