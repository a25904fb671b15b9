import type { CellLook, Tone } from "../../contract/cells";
import { SHARE_FORMAT } from "../../contract/number-format";
import { type ReviewColumn, type Status, STATUS_NAMES } from "../../contract/review-terms";
import { isLeaf } from "../../engine/hierarchy";
import type { WeightComparison } from "../../project/review/comparison";
import { noteOf, statusOf } from "../../project/review/state";
import type { SheetColumn } from "../sheet";

export type Columns = Partial<Record<ReviewColumn, Omit<SheetColumn, "key">>>;

const TONES: Record<Status, Tone> = { unreviewed: "muted", approved: "good", flagged: "bad", lapsed: "warning" };

/** Keeps a share that adds up to 99.999…% from being rounded down to 99%. */
const SUM_ROUNDING = 1e-9;

export function statusColumns(comparison: WeightComparison): Columns {
  const { tree, review, now } = comparison;
  const note = (at: number): string => noteOf(review, tree.ids[at]);
  const approvedShare = (at: number): number => comparison.progress().approvedWeight[at] / now.weights[at];

  function words(at: number): string {
    const { leaves, approved } = comparison.progress();
    const status = statusOf(review, tree.ids[at]);
    if (status === "flagged") return STATUS_NAMES.flagged;
    if (leaves[at] === 0) return "";
    return isLeaf(tree, at) ? STATUS_NAMES[status] : `${approved[at]} of ${leaves[at]} approved`;
  }

  function lookOf(at: number): CellLook {
    const status = statusOf(review, tree.ids[at]);
    const { leaves, approved, flagged } = comparison.progress();
    if (isLeaf(tree, at) || status === "flagged" || leaves[at] === 0) {
      const tip = status === "lapsed" ? "It was approved, and its weight has changed since." : undefined;
      return { text: words(at), tone: TONES[status], badge: status !== "unreviewed" && words(at) !== "", tip };
    }
    // Rounded down, so that 100% means that nothing is left.
    const percent = Math.floor(100 * (approvedShare(at) || 0) + SUM_ROUNDING);
    return {
      text: `${approved[at]}/${leaves[at]} · ${percent}%${flagged[at] > 0 ? " ⚑" : ""}`,
      tone: approved[at] === leaves[at] && flagged[at] === 0 ? "good" : undefined,
      tip: `${words(at)}, with ${percent}% of the weight.${flagged[at] > 0 ? ` ${flagged[at]} flagged.` : ""}`,
    };
  }

  return {
    status: {
      header: "Status",
      tip: "A group shows how many of its leaves are approved, and what share of its weight",
      kind: "text",
      width: 100 + 18 * String(tree.leaves).length,
      value: words,
      look: (at) => {
        const look = lookOf(at);
        return note(at) ? { ...look, text: `${look.text} ✎`, tip: `${look.tip ?? ""} Note: ${note(at)}`.trim() } : look;
      },
    },
    approved: {
      header: "Approved",
      tip: "The share of the weight that is approved",
      kind: "number",
      width: 88,
      format: SHARE_FORMAT,
      value: approvedShare,
    },
    note: { header: "Note", kind: "text", width: 240, value: note, editable: () => true },
  };
}
