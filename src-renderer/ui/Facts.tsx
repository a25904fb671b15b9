import type { JSX, ReactNode } from "react";

export type Fact = readonly [name: ReactNode, value: ReactNode, tip?: string];

/** Names at the left and their values at the right. A fact that does not apply may be given as false or null. */
export function Facts({ facts }: { facts: readonly (Fact | false | null)[] }): JSX.Element {
  return (
    <dl className="facts">
      {facts.map(
        (fact, i) =>
          fact && (
            <div key={i} title={fact[2]}>
              <dt>{fact[0]}</dt>
              <dd>{fact[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
