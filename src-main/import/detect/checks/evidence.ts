import type { Content } from "../../../contract/import-settings";
import type { Contents } from "../../reading";
import type { Column } from "../frame";
import { mentionsIndexes, mentionsMoney, mentionsWeights } from "../names";
import type { Plan } from "../plan";
import { figuresIn, isConstant, isRoundTotal, namesOf } from "../profile";
import { type Check, DOUBT, type Verdict } from "../trial";

/** Figures by period that are taken for weights by their sizes alone. */
function onWeights({ columns, layout, holds, title }: Plan, { weights: sets = [] }: Partial<Contents>): Verdict[] {
  const weights = columns("weight");
  if (layout === "list" || weights.length === 0 || weights.some(({ hint }) => hint === "weight")) return [];
  const asIndexes = holds.map((content): Content => (content === "weights" ? "indexes" : content));
  const offers = [{ label: "Read them as indexes", fix: { holds: asIndexes } }];
  const addUp =
    sets.length > 0 && sets.every((set) => isRoundTotal(set.weights.reduce((sum, one) => sum + (one || 0), 0)));
  if (addUp || mentionsWeights(title) || holds.includes("classification") || layout === "wide")
    return [
      {
        doubt: DOUBT.none,
        words: "No column is named as weights or indexes. The figures are read as weights.",
        offers,
      },
    ];
  return [
    {
      doubt: DOUBT.none,
      words: `Nothing says what the figures in ${namesOf(weights)} are, and they add up to no whole.`,
      offers: [...offers, { label: "Read it as a table to roll up", fix: { holds: ["table"] } }],
      asks: { setting: "holds", unchanged: { label: "Read them as weights", fix: { holds } } },
    },
  ];
}

const comesNear = (column: Column, base: number): boolean =>
  figuresIn(column).some((figure) => figure >= 0.8 * base && figure <= 1.25 * base);

/** Any figures by period pass for indexes. Something should say that they are, or they should pass near their base. */
function onIndexes({ columns, layout, title, frame, fixed }: Plan, { indexes }: Partial<Contents>): Verdict[] {
  const values = columns("value").slice(0, 500);
  if (!indexes || fixed.indexKind || fixed.scale || mentionsIndexes(title)) return [];
  const constants = frame.columns
    .filter((column) => column.texts > 1 && isConstant(column))
    .map(({ cells }) => cells[0]);
  if (constants.some(mentionsIndexes)) return [];
  const isUnlikeIndexes = (column: Column): boolean => {
    const names = [column.header, ...column.captions];
    if (column.numbers === 0 || names.some(mentionsIndexes)) return false;
    return [...names, ...constants].some(mentionsMoney) || !comesNear(column, indexes.scale);
  };
  const suspects = values.filter(isUnlikeIndexes);
  if (suspects.length === 0 || (layout !== "turned" && suspects.length < values.length)) return [];
  const words = `The figures in ${namesOf(suspects, 3)} are read as indexes, but they may be prices, amounts or rates. Check what they are.`;
  return [{ doubt: DOUBT.none, words, offers: [], weak: true }];
}

/** Where the user has not said what the figures are, a good reading has a name or a sum to show for it. */
export const evidence: Check = ({ plan, contents }) =>
  plan.fixed.holds ? [] : [...onWeights(plan, contents), ...onIndexes(plan, contents)];
