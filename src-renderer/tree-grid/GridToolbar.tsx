import { Search, X } from "lucide-react";
import type { JSX, KeyboardEvent, ReactNode } from "react";
import { counted } from "../shell/locale";
import { useApp } from "../shell/state";
import { Button } from "../ui/Button";
import { activeGrid, useGrid } from "./active-grid";
import { ALL_LEVELS } from "./folding";

/** More would crowd the toolbar. Deeper levels are opened by their shortcut. */
const MOST_LEVEL_BUTTONS = 5;

function handleSearchKey(event: KeyboardEvent): void {
  const grid = activeGrid();
  if (!grid || !["Enter", "ArrowDown", "Escape"].includes(event.key)) return;
  event.preventDefault();
  grid.focus();
  if (event.key === "Escape") grid.folding.searchFor("");
  else grid.enqueue(() => grid.selection.goToNextMatch(true));
}

function SearchBox(): JSX.Element {
  const search = useGrid((state) => state.folding.search);
  const matches = useGrid((state) => state.page?.matches);
  return (
    <div className="search-box">
      <Search aria-hidden />
      <input
        className="input"
        type="search"
        aria-label="Find"
        placeholder="Find…"
        maxLength={1000}
        value={search}
        onChange={(event) => activeGrid()?.folding.searchFor(event.target.value)}
        onKeyDown={handleSearchKey}
      />
      {search !== "" && matches !== undefined && (
        <small className="tone-muted">{counted(matches, "match", "matches")}</small>
      )}
    </div>
  );
}

function Levels(): JSX.Element | null {
  const levels = useGrid((state) => state.page?.levels ?? 0);
  const level = useGrid((state) => state.folding.level);
  const named = useGrid((state) => state.tree === "classification");
  const names = useApp((state) => state.summary?.levelNames);
  if (levels < 2) return null;
  const numbered = Array.from({ length: Math.min(levels - 1, MOST_LEVEL_BUTTONS) }, (_, i) => i + 1);
  return (
    <div className="segmented" role="group" aria-label="Open to level">
      {numbered.map((number) => (
        <button
          key={number}
          type="button"
          aria-pressed={level === number}
          title={`Open to level ${number}${named && names?.[number - 1] ? `: ${names[number - 1]}` : ""}`}
          onClick={() => activeGrid()?.folding.openToLevel(number)}
        >
          {number}
        </button>
      ))}
      <button
        type="button"
        aria-pressed={level >= levels}
        title="Open every level"
        onClick={() => activeGrid()?.folding.openToLevel(ALL_LEVELS)}
      >
        All
      </button>
    </div>
  );
}

/** The search and the levels of the active grid. The children are the view's own controls. */
export function GridToolbar({ children }: { children?: ReactNode }): JSX.Element {
  const branch = useGrid((state) => state.page?.branch);
  return (
    <div className="toolbar">
      <SearchBox />
      <Levels />
      {branch && (
        <Button aria-pressed title="Show the whole tree" onClick={() => activeGrid()?.folding.change({ branch: null })}>
          <span className="branch-name">Only {branch}</span>
          <X aria-hidden />
        </Button>
      )}
      {children}
    </div>
  );
}
