import { Fragment, type JSX } from "react";
import type { Composition } from "../../src-main/contract/charts";

/** A very deep branch shows its root and its nearest groups. */
const MOST_STEPS = 7;

export type ChartPlace = Pick<Composition, "path" | "severalRoots">;

export function pathOf({ path, severalRoots }: ChartPlace): { id: number | null; name: string }[] {
  return severalRoots ? [{ id: null, name: "All" }, ...path] : path;
}

export function Breadcrumb({
  place,
  select,
}: {
  place: ChartPlace;
  select: (node: number | null) => void;
}): JSX.Element {
  const steps = pathOf(place);
  const cut = steps.length > MOST_STEPS;
  const shown = cut ? [steps[0], ...steps.slice(1 - MOST_STEPS)] : steps;
  return (
    <nav aria-label="Charted branch" className="chart-breadcrumb">
      {shown.map(({ id, name }, i) => (
        <Fragment key={id}>
          {i > 0 && <span aria-hidden>{cut && i === 1 ? "› … ›" : "›"}</span>}
          <button
            type="button"
            className="link"
            aria-current={i === shown.length - 1 ? "location" : undefined}
            onClick={() => select(id)}
          >
            {name}
          </button>
        </Fragment>
      ))}
    </nav>
  );
}
