import { useShallow } from "zustand/react/shallow";
import { type AppState, useApp } from "../shell/state";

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
