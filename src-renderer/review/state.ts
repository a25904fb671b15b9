import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { ReviewView } from "../../src-main/contract/review";
import { ALL_COLUMNS, type ReviewColumn, USUAL_COLUMNS } from "../../src-main/contract/review-terms";
import { chosenWeightSet, useApp } from "../shell/state";

type Choices = Omit<ReviewView, "name" | "weightSet" | "columns">;

/** What is compared and which rows show. They last as long as the project is open. */
export const useChoices = create<Choices>(() => ({}));

/** The user's own preferences, which outlast the project. */
export const useLayout = create(
  persist(() => ({ columns: USUAL_COLUMNS, effectsOpen: true }), { name: "weighbridge.review" }),
);

export const useHistoryPanel = create(() => ({ open: false, byNode: false, weightsOnly: false, withoutReason: false }));

useApp.subscribe((now, earlier) => {
  if (now.summary?.session !== earlier.summary?.session) {
    useChoices.setState({}, true);
    useHistoryPanel.setState(useHistoryPanel.getInitialState());
  } else if (now.weightSet !== earlier.weightSet) useChoices.setState({ against: undefined, period: undefined });
});

function viewOf(weightSet: number | null, choices: Choices, columns: ReviewColumn[]): ReviewView {
  return { name: "review", weightSet, ...choices, columns: ALL_COLUMNS.filter((key) => columns.includes(key)) };
}

export function useReviewView(): ReviewView {
  const weightSet = useApp((state) => state.weightSet);
  return viewOf(weightSet, useChoices(), useLayout().columns);
}

export function reviewView(): ReviewView {
  return viewOf(useApp.getState().weightSet, useChoices.getState(), useLayout.getState().columns);
}

export function reviewedSetId(): number {
  return chosenWeightSet(useApp.getState()).id;
}
