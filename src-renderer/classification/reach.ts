import { useShallow } from "zustand/react/shallow";
import { type AppState, chosenWeightSet, useApp } from "../shell/state";

interface Reach {
  weightSet: number | null;
  history: boolean;
}

export const basketCount = ({ summary }: AppState): number => summary!.weightSets.filter(({ basket }) => basket).length;

const reachOf = (state: AppState): Reach => ({
  weightSet: state.weightSet,
  history: state.history && basketCount(state) > 1,
});

/** The baskets that a change of structure is for. Every such request carries it. */
export const currentReach = (): Reach => reachOf(useApp.getState());

export const useReach = (): Reach => useApp(useShallow(reachOf));

/** Where a change of structure applies, to follow a verb. It is empty where that is simply the project's only basket. */
export const useReachInWords = (): string =>
  useApp((state) => {
    const { name, basket, reach } = chosenWeightSet(state);
    if (reachOf(state).history) return " in every basket";
    if (reach === 0) return ` in the scenario ${name} alone`;
    return basket && basketCount(state) > 1 ? ` from the basket ${name} on` : "";
  });
