import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { ProjectSummary, WeightSetSummary } from "../../src-main/contract/summary";
import { keepUnchanged } from "./keep-unchanged";
import { useCollapsed } from "./window-size";

export type ViewId = "classification" | "review" | "indexes" | "table" | "charts" | "revisions";

export interface AppState {
  /** Null until the workspace has first answered. */
  summary: ProjectSummary | null;
  view: ViewId;
  /** The weight set that the views show and edit. Null stands for the latest basket. */
  weightSet: number | null;
  /** Whether a change of structure corrects every basket, and not only those from the set in view on. */
  history: boolean;
  inspectorOpen: boolean;
  progress: { label: string; fraction: number } | null;
  /** How many requests have been out long enough to be noticed. */
  slowRequests: number;
}

export const useApp = create<AppState>(() => ({
  summary: null,
  view: "classification",
  weightSet: null,
  history: false,
  inspectorOpen: true,
  progress: null,
  slowRequests: 0,
}));

function pick<Whole, Key extends keyof Whole>(whole: Whole, keys: Key[]): Pick<Whole, Key> {
  return Object.fromEntries(keys.map((key) => [key, whole[key]])) as Pick<Whole, Key>;
}

const PLACE_KEY = "place";

/** Loads the page again, and comes back to the same view and weight set. */
export function reloadInPlace(): void {
  const { view, weightSet, history } = useApp.getState();
  sessionStorage.setItem(PLACE_KEY, JSON.stringify({ view, weightSet, history }));
  location.reload();
}

function placeBeforeReload(): Partial<AppState> {
  const place = sessionStorage.getItem(PLACE_KEY) ?? "{}";
  sessionStorage.removeItem(PLACE_KEY);
  return JSON.parse(place) as Partial<AppState>;
}

/** A summary may come twice, with a reply and as an event, and an older one may come late. */
export function acceptSummary(summary: ProjectSummary): void {
  const { summary: known, weightSet } = useApp.getState();
  if (known && known.revision >= summary.revision) return;
  if (known?.session !== summary.session) {
    useApp.setState({
      summary,
      weightSet: null,
      history: false,
      view: summary.nodes === 0 && summary.hasTable ? "table" : "classification",
      ...placeBeforeReload(),
    });
  } else {
    useApp.setState({
      summary: keepUnchanged(summary, known),
      weightSet: summary.weightSets.some(({ id }) => id === weightSet) ? weightSet : null,
    });
  }
}

/**
 * Some facts of the summary, for a component that is drawn once the workspace has answered, as every view is. It is
 * drawn again only when one of them changes.
 */
export function useSummary<Key extends keyof ProjectSummary>(...keys: Key[]): Pick<ProjectSummary, Key> {
  return useApp(useShallow(({ summary }) => pick(summary!, keys)));
}

export function isProjectOpen(): boolean {
  return (useApp.getState().summary?.session ?? null) !== null;
}

export const hasNodes = (): boolean => (useApp.getState().summary?.nodes ?? 0) > 0;

export const hasSeries = (): boolean => useApp.getState().summary?.hasSeries === true;

export function showView(view: ViewId): void {
  useApp.setState({ view });
}

export function showInspector(inspectorOpen: boolean): void {
  useCollapsed.setState({ inspector: false });
  useApp.setState({ inspectorOpen });
}

export const hasSeveralSets = ({ summary }: AppState): boolean => summary!.weightSets.length > 1;

export function chosenWeightSet({ summary, weightSet }: AppState): WeightSetSummary {
  const sets = summary!.weightSets;
  return sets.find(({ id }) => id === weightSet) ?? sets.findLast(({ basket }) => basket)!;
}

/** As `useSummary`, for the weight set in view. */
export function useChosenSet<Key extends keyof WeightSetSummary>(...keys: Key[]): Pick<WeightSetSummary, Key> {
  return useApp(useShallow((state) => pick(chosenWeightSet(state), keys)));
}
