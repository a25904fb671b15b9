import { beginByChance, prefixParents } from "../../hierarchy/prefixes";
import { filledOf } from "../frame";
import type { Proposer } from "../trial";

/** Item numbers of one length, a few of which end in 0 and so seem to be padded groups. */
export const serialCodes: Proposer = ({ columns, holds, roles }) => {
  const [code] = columns("code");
  if (!code || !holds.includes("classification") || roles.some((role) => /^(?:parent|level|depth)$/.test(role)))
    return [];
  const codes = [...new Set(filledOf(code))];
  if (codes.length === 0 || !beginByChance(codes, prefixParents(codes))) return [];
  return [
    {
      label: "Read the codes as a plain list",
      fix: { shape: "flat" },
      note: "Some codes end in 0 and begin others, but most have no such group, so they are read as a plain list.",
      instead: { label: "Put each code under the one that begins it", fix: { shape: "prefixes" } },
    },
  ];
};
