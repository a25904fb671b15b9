import type { JSX, ReactNode } from "react";

/** Says what a view needs. The children are the buttons that supply it. */
export function EmptyState({
  title,
  needs,
  children,
}: {
  title: string;
  needs: ReactNode;
  children?: ReactNode;
}): JSX.Element {
  return (
    <div className="empty-state">
      <h2>{title}</h2>
      <p className="tone-muted">{needs}</p>
      <div className="inline">{children}</div>
    </div>
  );
}
