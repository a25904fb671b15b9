import type { JSX } from "react";
import { shownNumber } from "../shell/locale";
import { useChosenSet } from "../shell/state";
import { useAnswer } from "../shell/use-answer";

/** A derived weight, from the lines of expenditure to what it is now. */
export function TraceSection({ node }: { node: number }): JSX.Element | null {
  const { id, derived, decimals } = useChosenSet("id", "derived", "decimals");
  const { answer } = useAnswer("baskets.trace", derived ? { weightSet: id, node } : null);
  if (!answer?.length) return null;
  return (
    <table className="plain-table weight-trace" aria-label="Steps to this weight">
      <tbody>
        {answer.map(({ name, how, value }, i) => (
          <tr key={i}>
            <th scope="row">
              {name}
              <small className="tone-muted">{how}</small>
            </th>
            <td className="figure">{shownNumber(value, { decimals: Math.max(2, decimals + 1) })}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
