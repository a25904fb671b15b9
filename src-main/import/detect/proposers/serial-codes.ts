import { beginByChance, mostlyStandAlone, prefixParents } from "../../hierarchy/prefixes";
import { filledOf } from "../frame";
import { leavesTreeToCodes } from "../plan";
import type { Proposer } from "../trial";

/** Item numbers or tickers, a few of which begin others by chance, as 710320 does 710321 and A does AAPL. */
export const serialCodes: Proposer = (plan) => {
  const [code] = plan.columns("code");
  if (!code || !plan.holds.includes("classification") || !leavesTreeToCodes(plan)) return [];
  const codes = [...new Set(filledOf(code))];
  const parents = codes.length > 0 ? prefixParents(codes) : [];
  if (!beginByChance(codes, parents) && !mostlyStandAlone(parents)) return [];
  return [
    {
      label: "Read the codes as a plain list",
      fix: { shape: "flat" },
      note: "Some codes begin others, but most have no such group, so they are read as a plain list.",
      instead: { label: "Put each code under the one that begins it", fix: { shape: "prefixes" } },
    },
  ];
};
