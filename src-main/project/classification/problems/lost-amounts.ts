import { briefWeight } from "../../../engine/weights/retarget";
import type { LostAmount } from "../../derivation/state";
import type { WeightSet } from "../../document";
import { weightSetOf } from "../../baskets";
import { withWeightSet } from "../../weight-sets";
import { checkOf } from "./check";

export const lostAmounts = checkOf<LostAmount & { set: WeightSet }>({
  kind: "lostAmount",
  title: "Expenditure that reaches no leaf",
  find: ({ document }) =>
    document.weightSets.flatMap((set) =>
      set.signOff || !set.derivation
        ? []
        : set.derivation.lost.flatMap((one) => (set.derivation!.excused.includes(one.code) ? [] : { ...one, set })),
    ),
  describe: (_, { set, code, amount, cause }) => ({
    key: `${set.id} ${code} ${cause}`,
    place: code,
    weightSet: set.id,
    message: `${briefWeight(amount)} is left out of “${set.name}”. ${cause}`,
  }),
  fixes: [
    {
      id: "excuse",
      title: "Leave it out on purpose",
      apply: ({ document }, found) =>
        found.reduce((changed, { set: { id }, code }) => {
          const set = weightSetOf(changed, id);
          const derivation = { ...set.derivation!, excused: [...set.derivation!.excused, code] };
          return withWeightSet(changed, { ...set, derivation });
        }, document),
    },
  ],
});
