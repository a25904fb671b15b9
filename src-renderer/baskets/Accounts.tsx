import type { JSX } from "react";
import type { BasketPreview } from "../../src-main/contract/baskets";
import { weightDecimals } from "../../src-main/contract/number-format";
import { counted, shownNumber } from "../shell/locale";

/** Where the money stands after each step, and what reaches no leaf. */
export function Accounts({ accounts, lost, lostCount }: NonNullable<BasketPreview["derived"]>): JSX.Element {
  const { spent, mapped, adjusted, updated } = accounts;
  const format = { decimals: Math.min(2, weightDecimals([spent, mapped, adjusted, updated], spent)) };
  const steps = [
    { name: "Reaches no leaf", before: spent, after: mapped },
    { name: "Adjustments", before: mapped, after: adjusted },
    { name: "Price-update", before: adjusted, after: updated },
  ].filter(({ before, after }) => Math.abs(after - before) > 1e-9 * spent);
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
        <details open={lostCount <= 3}>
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
