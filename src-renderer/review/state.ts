import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { ReviewView } from "../../src-main/contract/review";
import { ALL_COLUMNS, type ReviewColumn, usualColumns } from "../../src-main/contract/review-terms";
import { chosenWeightSet, useApp } from "../shell/state";
import { changeFolding } from "../tree-grid/folding";

type Choices = Omit<ReviewView, "name" | "weightSet" | "columns">;

/** What is compared and which rows show. They last as long as the project is open. */
export const useChoices = create<Choices>(() => ({}));

/** The user's own preferences, which outlast the project. */
export const useLayout = create(
  persist(() => ({ columns: null as ReviewColumn[] | null, effectsOpen: true }), { name: "weighbridge.review" }),
);

export const useHistoryPanel = create(() => ({ open: false, byNode: false, weightsOnly: false, withoutReason: false }));

useApp.subscribe((now, earlier) => {
  if (now.summary?.session !== earlier.summary?.session) {
    useChoices.setState({}, true);
    useHistoryPanel.setState(useHistoryPanel.getInitialState());
  } else if (now.weightSet !== earlier.weightSet) useChoices.setState({ against: undefined, period: undefined });
});

/** From this width on there is room for more than the usual columns. */
const wideWindow = matchMedia("(min-width: 1700px)");
const useWideWindow = create(() => wideWindow.matches);
wideWindow.addEventListener("change", ({ matches }) => useWideWindow.setState(matches, true));

/** Null columns stand for the usual ones. */
function viewOf(weightSet: number | null, choices: Choices, chosen: ReviewColumn[] | null, wide: boolean): ReviewView {
  const more = wide ? ["old", "updated", "share", "shareOfParent", "influence"] : [];
  const columns = chosen ?? [...usualColumns(choices), ...more];
  return { name: "review", weightSet, ...choices, columns: ALL_COLUMNS.filter((key) => columns.includes(key)) };
}

/** Ranks the queue afresh, and lifts any sorting by a column, which would override it. */
export function chooseOrder(choices: Choices): void {
  changeFolding({ sort: null });
  useChoices.setState({ ...choices, ranking: Date.now() });
}

export function useReviewView(): ReviewView {
  const weightSet = useApp((state) => state.weightSet);
  return viewOf(weightSet, useChoices(), useLayout().columns, useWideWindow());
}

export function reviewView(): ReviewView {
  return viewOf(useApp.getState().weightSet, useChoices.getState(), useLayout.getState().columns, wideWindow.matches);
}

export function reviewedSetId(): number {
  return chosenWeightSet(useApp.getState()).id;
}
