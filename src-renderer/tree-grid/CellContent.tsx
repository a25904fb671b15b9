import { Diamond, Lock, type LucideIcon, Pencil, Pin, TriangleAlert, WavesHorizontal } from "lucide-react";
import type { CSSProperties, JSX } from "react";
import type { Cell, Mark } from "../../src-main/contract/cells";

export const MARKS: Record<Mark, { icon: LucideIcon; name: string }> = {
  imputed: { icon: WavesHorizontal, name: "Imputed" },
  overridden: { icon: Pin, name: "Overridden" },
  locked: { icon: Lock, name: "Locked" },
  edited: { icon: Pencil, name: "Edited" },
  supplied: { icon: Diamond, name: "Supplied" },
  problem: { icon: TriangleAlert, name: "Has a problem" },
};

/** Drawn in a box of 100 by 20, and stretched to the cell. A missing point leaves a gap. */
function Sparkline({ points }: { points: (number | null)[] }): JSX.Element {
  const values = points.filter((point) => point !== null);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const path = points.map((point, i) => {
    if (point === null) return "";
    const y = most > least ? 18 - (16 * (point - least)) / (most - least) : 10;
    return `${(points[i - 1] ?? null) === null ? "M" : "L"}${((100 * i) / Math.max(1, points.length - 1)).toFixed(1)} ${y.toFixed(1)}`;
  });
  return (
    <svg className="sparkline" viewBox="0 0 100 20" preserveAspectRatio="none" aria-hidden>
      <path d={path.join("")} />
    </svg>
  );
}

export function CellContent({ cell: { text, marks, tone, badge, bar, points } }: { cell: Cell }): JSX.Element {
  if (points) return <Sparkline points={points} />;
  return (
    <>
      {bar !== undefined && (
        <span className="cell-bar" style={{ "--filled": Math.max(0, Math.min(1, bar)) } as CSSProperties} />
      )}
      {marks?.map((mark) => {
        const { icon: Icon, name } = MARKS[mark];
        return <Icon key={mark} className={`cell-mark mark-${mark}`} role="img" aria-label={name} />;
      })}
      <span className={`cell-text${tone ? ` tone-${tone}` : ""}${badge && text ? " badge" : ""}`}>
        <span>{text}</span>
      </span>
    </>
  );
}
