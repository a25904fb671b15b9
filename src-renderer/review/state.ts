import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { ReviewViewParams } from "../../src-main/contract/review";
import type { ReviewChoices } from "../../src-main/contract/review-choices";
import { ALL_COLUMNS, type ReviewColumn, usualColumns } from "../../src-main/contract/review-terms";
import { ask } from "../shell/ask";
import { type AppState, chosenWeightSet, useApp, useChosenSet } from "../shell/state";
import { mediaStore, showLowerPanel } from "../shell/window-size";
import { activeGrid } from "../tree-grid/active-grid";

type Choices = Omit<ReviewViewParams, "name" | "weightSet" | "columns">;

/** Which rows show, and any choices that are not saved: those being typed, and those made on a signed-off set. */
export const useChoices = create<Choices>(() => ({}));

/** The user's own preferences, which outlast the project. */
export const useLayout = create(
  persist(() => ({ columns: null as ReviewColumn[] | null, effectsOpen: true }), { name: "weighbridge.review" }),
);

const NO_FILTER = { byNode: false, weightsOnly: false, withoutReason: false };

export const useHistoryFilter = create(() => NO_FILTER);

export function showHistory(filter: Partial<typeof NO_FILTER>): void {
  useHistoryFilter.setState({ ...NO_FILTER, ...filter });
  showLowerPanel("history", true);
}

function setInView(state: AppState): string {
  const set = state.summary && chosenWeightSet(state);
  return `${set?.id} ${set?.signedOff}`;
}

useApp.subscribe((now, earlier) => {
  if (now.summary?.session !== earlier.summary?.session) {
    useChoices.setState({}, true);
    useHistoryFilter.setState(NO_FILTER);
    showLowerPanel("history", false);
  } else if (setInView(now) !== setInView(earlier)) {
    const { queue, ranking, statuses } = useChoices.getState();
    useChoices.setState({ queue, ranking, statuses }, true);
  }
});

/** Saves a choice with the set in view. A signed-off set cannot change, so there the choice is only shown. */
export async function choose(choices: ReviewChoices): Promise<void> {
  const { id, signedOff, choices: saved } = chosenWeightSet(useApp.getState());
  useChoices.setState(choices);
  if (signedOff) return;
  try {
    await ask("review.saveChoices", { weightSet: id, choices: { ...saved, ...choices } });
  } finally {
    const unsaved = Object.entries(useChoices.getState()).filter(
      ([key, value]) => choices[key as keyof ReviewChoices] !== value,
    );
    useChoices.setState(Object.fromEntries(unsaved), true);
  }
}

/** From this width on there is room for more than the usual columns. */
const useWideWindow = mediaStore("(min-width: 1700px)");

/** Null columns stand for the usual ones. */
function viewOf(
  weightSet: number | null,
  choices: Choices,
  chosen: ReviewColumn[] | null,
  wide: boolean,
): ReviewViewParams {
  const more = wide ? ["old", "updated", "share", "shareOfParent", "influence"] : [];
  const columns = chosen ?? [...usualColumns(choices), ...more];
  return { name: "review", weightSet, ...choices, columns: ALL_COLUMNS.filter((key) => columns.includes(key)) };
}

/** Ranks the queue afresh, and ends any sorting by a column, which would override it. */
export function chooseOrder(choices: Choices): void {
  activeGrid()?.folding.change({ sort: null });
  useChoices.setState({ ...choices, ranking: Date.now() });
}

export function useReviewView(): ReviewViewParams {
  const weightSet = useApp((state) => state.weightSet);
  return viewOf(
    weightSet,
    { ...useChosenSet("choices").choices, ...useChoices() },
    useLayout().columns,
    useWideWindow(),
  );
}

export function currentReviewView(): ReviewViewParams {
  const app = useApp.getState();
  const choices = { ...chosenWeightSet(app).choices, ...useChoices.getState() };
  return viewOf(app.weightSet, choices, useLayout.getState().columns, useWideWindow.getState());
}

export function reviewedSetId(): number {
  return chosenWeightSet(useApp.getState()).id;
}
