import { create, type StoreApi, type UseBoundStore } from "zustand";

/** A store of whether a media query matches. */
export function mediaStore(query: string): UseBoundStore<StoreApi<boolean>> {
  const media = matchMedia(query);
  const store = create(() => media.matches);
  media.addEventListener("change", ({ matches }) => store.setState(matches, true));
  return store;
}

/** Below these sizes a panel would leave the view too little. `small-window.css` has the same two. */
const narrow = mediaStore("(max-width: 860px)");
const short = mediaStore("(max-height: 520px)");

/** The inspector and the strip of effects collapse as the window gets small. Asking for one brings it back. */
export const useCollapsed = create(() => ({ inspector: narrow.getState(), effects: short.getState() }));

const NO_LOWER_PANELS = { history: false, problems: false };

/** Which of the panels under the view are open. */
export const useLowerPanels = create(() => NO_LOWER_PANELS);

/** In a short window two would leave no rows, so opening one closes the other. */
export function showLowerPanel(name: keyof typeof NO_LOWER_PANELS, open: boolean): void {
  useLowerPanels.setState({ ...(open && short.getState() && NO_LOWER_PANELS), [name]: open });
}

narrow.subscribe((inspector) => useCollapsed.setState({ inspector }));
short.subscribe((effects) => {
  useCollapsed.setState({ effects });
  if (useLowerPanels.getState().problems) showLowerPanel("problems", true);
});
