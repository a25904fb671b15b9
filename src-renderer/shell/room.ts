import { create } from "zustand";

/** Below these sizes a panel would leave the view too little. `cramped.css` has the same two. */
const narrow = matchMedia("(max-width: 860px)");
const short = matchMedia("(max-height: 520px)");

/** The panels beside a view, and those under it, fold away as room runs out. Asking for one unfolds it. */
export const useFolded = create(() => ({ beside: narrow.matches, under: short.matches }));

narrow.addEventListener("change", ({ matches }) => useFolded.setState({ beside: matches }));
short.addEventListener("change", ({ matches }) => useFolded.setState({ under: matches }));
