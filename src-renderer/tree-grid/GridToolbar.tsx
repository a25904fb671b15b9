import { Search, X } from "lucide-react";
import type { JSX, KeyboardEvent, ReactNode } from "react";
import { attempt } from "../shell/ask";
import { counted } from "../shell/locale";
import { useApp } from "../shell/state";
import { Button } from "../ui/Button";
import { goToNextMatch } from "./find";
import { ALL_LEVELS, changeFolding, currentFolding, openToLevel, searchFor } from "./folding";
import { focusGrid, useGrid } from "./state";

const MOST_LEVEL_BUTTONS = 5;

function handleSearchKey(event: KeyboardEvent): void {
  if (!["Enter", "ArrowDown", "Escape"].includes(event.key)) return;
  event.preventDefault();
  focusGrid();
  if (event.key === "Escape") searchFor("");
  else attempt(goToNextMatch(true));
}

function SearchBox(): JSX.Element {
  const search = useGrid((state) => currentFolding(state).search);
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
        onChange={(event) => searchFor(event.target.value)}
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
  const { level } = useGrid(currentFolding);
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
          onClick={() => openToLevel(number)}
        >
          {number}
        </button>
      ))}
      <button
        type="button"
        aria-pressed={level >= levels}
        title="Open every level"
        onClick={() => openToLevel(ALL_LEVELS)}
      >
        All
      </button>
    </div>
  );
}

/** The search and the levels, which every view shares. The children are the view's own controls. */
export function GridToolbar({ children }: { children?: ReactNode }): JSX.Element {
  const branch = useGrid((state) => state.page?.branch);
  return (
    <div className="toolbar">
      <SearchBox />
      <Levels />
      {branch && (
        <Button aria-pressed title="Show the whole tree" onClick={() => changeFolding({ branch: null })}>
          <span className="branch-name">Only {branch}</span>
          <X aria-hidden />
        </Button>
      )}
      {children}
    </div>
  );
}
