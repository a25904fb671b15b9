import { weightSetOf } from "../baskets";
import { underGroupRule } from "../classification/group-weights";
import { withRestsSupplied } from "../classification/remainders";
import type { Document } from "../document";
import { withWeightSet } from "../weight-sets";
import { setSourceKind } from "./edit-sources";
import type { RuleProposal } from "./proposal";
import { setSettings } from "./set-method";

export function withProposalTaken(
  document: Document,
  { offers: [offer] = [], source, weightSets }: RuleProposal,
): Document {
  const rule = offer?.choose?.groupWeights;
  if (rule)
    return withRestsSupplied(
      document,
      weightSets!.reduce((changed, id) => {
        const made = underGroupRule(changed, weightSetOf(changed, id), rule);
        return withWeightSet(made.document, made.set);
      }, document),
    );
  if (offer?.method) return setSettings(document, offer.method).document;
  return offer?.fix?.indexKind === "since-link"
    ? setSourceKind(document, source!, offer.fix.indexKind).document
    : document;
}

export function withProposalDeclined(document: Document, { keys }: RuleProposal): Document {
  return { ...document, method: { ...document.method, declined: document.method.declined.concat(keys) } };
}
