import type { JSX } from "react";
import type { ChangedValue } from "../../src-main/contract/review-answers";
import { counted } from "../shell/locale";

/** The first of `count` values that change, each with its old and its new. */
export function ValueTable({ values, count }: { values: ChangedValue[]; count: number }): JSX.Element {
  const mixed = values.some(({ field }) => field !== values[0].field);
  return (
    <div className="scroll-box" role="group" aria-label="Changed values" tabIndex={0}>
      <table className="plain-table">
        <thead>
          <tr>
            <th>Node</th>
            {mixed && <th>What</th>}
            <th className="figure">Old</th>
            <th className="figure">New</th>
          </tr>
        </thead>
        <tbody>
          {values.map(({ name, field, before, after }, i) => (
            <tr key={i}>
              <td>{name}</td>
              {mixed && <td>{field}</td>}
              <td className="figure">{before || "blank"}</td>
              <td className="figure">{after || "blank"}</td>
            </tr>
          ))}
          {count > values.length && (
            <tr>
              <td colSpan={mixed ? 4 : 3}>And {counted(count - values.length, "more", "more")}.</td>
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}
