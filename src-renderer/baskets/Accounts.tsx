import type { JSX } from "react";
import type { BasketPreview } from "../../src-main/contract/baskets";
import { weightDecimals } from "../../src-main/contract/number-format";
import { counted, shownNumber } from "../shell/locale";

/** As a share of the expenditure. A smaller step is only the rounding of floating-point sums. */
const LEAST_STEP = 1e-9;
/** A longer list of lost amounts starts closed, so that the weights stay in view. */
const MOST_LOST_SHOWN = 3;

/** The total after each step, and what reaches no leaf. */
export function Accounts({ accounts, lost, lostCount }: NonNullable<BasketPreview["derived"]>): JSX.Element {
  const { spent, mapped, adjusted, updated } = accounts;
  const format = { decimals: Math.min(2, weightDecimals([spent, mapped, adjusted, updated], spent)) };
  const steps = [
    { name: "Reaches no leaf", before: spent, after: mapped },
    { name: "Adjustments", before: mapped, after: adjusted },
    { name: "Price-update", before: adjusted, after: updated },
  ].filter(({ before, after }) => Math.abs(after - before) > LEAST_STEP * spent);
  return (
    <>
      <table className="plain-table" aria-label="The money at each step">
        <tbody>
          <tr>
            <th scope="row">Expenditure</th>
            <td />
            <td className="figure">{shownNumber(spent, format)}</td>
          </tr>
          {steps.map(({ name, before, after }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td className="figure">{shownNumber(after - before, { ...format, plus: true })}</td>
              <td className="figure">{shownNumber(after, format)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {lostCount > 0 && (
        <details open={lostCount <= MOST_LOST_SHOWN}>
          <summary className="tone-warning">{counted(lostCount, "amount reaches", "amounts reach")} no leaf</summary>
          <ul className="scroll-box lost-amounts" tabIndex={0}>
            {lost.map(({ code, amount, cause }, i) => (
              <li key={i}>
                {code}, {shownNumber(amount, format)}: {cause}
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}
