import type { FixedSettings } from "../../contract/import-settings";
import type { Problem } from "../../contract/problem";
import { namesPositions, namesSecurities } from "./names";
import type { Plan } from "./plan";
import { holdsMeasures } from "./profile";

export const AS_TABLE: { label: string; fix: FixedSettings } = {
  label: "Read it as a table to roll up",
  fix: { holds: ["table"] },
};

/** With fewer rows or columns a table could pass for a list of weights, so an offer to leave some out also says what it is. */
export function keepingTable({ holds }: Plan, notes: Problem[]): Problem[] {
  if (!holds.includes("table")) return notes;
  return notes.map((note) => {
    const offers = note.offers?.map((offer) =>
      offer.fix?.filters || offer.fix?.skipRows || offer.fix?.roles
        ? { ...offer, fix: { ...offer.fix, holds } }
        : offer,
    );
    return offers ? { ...note, offers } : note;
  });
}

/** A fund's cash and short positions may be negative or lack a code, and are as real as its other rows. Only a table keeps them. */
export function offersForFunds({ fixed, holds, layout, frame }: Plan): (typeof AS_TABLE)[] {
  const isFund = frame.columns.some(
    ({ header }) => namesSecurities(header) || namesPositions(header) || /net assets/i.test(header),
  );
  return isFund && layout === "list" && !fixed.holds && holds.includes("weights") ? [AS_TABLE] : [];
}

/** Where neither the user nor a name says what a file's figures are, a reading that fails may give way to a plain table. */
export function tableOffers(plan: Plan): (typeof AS_TABLE)[] {
  const { fixed, holds } = plan;
  const { columns } = plan.frame;
  const isNamed = columns.some(({ hint }) => /^(?:weight|value|price|parent|depth)$/.test(hint ?? ""));
  return fixed.holds || holds.includes("table") || isNamed || !columns.some(holdsMeasures)
    ? offersForFunds(plan)
    : [AS_TABLE];
}
