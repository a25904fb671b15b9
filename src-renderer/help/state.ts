import { create } from "zustand";

export const CONTENTS_PAGE = "README.md";

export interface ManualPlace {
  file: string;
  anchor?: string;
  /** How far the reader had scrolled on leaving it. */
  scrollTop?: number;
}

interface ManualState {
  /** Outlasts the dialog, so that a reader can do a step of a guide and come back to the next. */
  place: ManualPlace;
  earlier: ManualPlace[];
  /** Null unless the manual is open. */
  close: (() => void) | null;
}

export const useManual = create<ManualState>(() => ({ place: { file: CONTENTS_PAGE }, earlier: [], close: null }));

export function openManualAt(next: ManualPlace): void {
  useManual.setState(({ place, earlier }) => ({ place: next, earlier: [...earlier, place] }));
}

export function goBack(): void {
  useManual.setState(({ earlier }) => ({ place: earlier.at(-1), earlier: earlier.slice(0, -1) }));
}

export function noteScroll(scrollTop: number): void {
  useManual.setState(({ place }) => ({ place: { ...place, scrollTop } }));
}
