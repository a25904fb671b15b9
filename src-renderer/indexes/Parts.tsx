import type { JSX, ReactNode } from "react";
import type { Explanation } from "../../src-main/contract/indexes-answers";
import { editableNumber } from "../../src-main/contract/number-format";
import { counted, decimalMark, shownNumber } from "../shell/locale";
import { NodeLink } from "./NodeLink";

interface Part {
  name: ReactNode;
  /** Says why its value is not an observed one. */
  mark: string | null;
  note?: string | null;
  figures: (number | null)[];
}

interface Column {
  header: string;
  decimals: number;
  scale?: number;
}

/** The inspector is narrow, so each name has a line of its own over its figures. */
function PartsTable({ label, columns, parts }: { label: string; columns: Column[]; parts: Part[] }): JSX.Element {
  return (
    <div className="index-parts-frame">
      <table className="index-parts" aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ header }) => (
              <th key={header} scope="col" className="figure">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        {parts.map(({ name, mark, note, figures }, i) => (
          <tbody key={i}>
            <tr>
              <th scope="rowgroup" colSpan={columns.length}>
                {name} {mark && <span className="badge tone-warning">{mark}</span>}
                {note && <small className="tone-muted">{note}</small>}
              </th>
            </tr>
            <tr>
              {figures.map((figure, column) => (
                <td
                  key={column}
                  className="figure"
                  title={editableNumber((figure ?? NaN) * (columns[column].scale ?? 1), decimalMark)}
                >
                  {shownNumber(figure, columns[column]) || "–"}
                </td>
              ))}
            </tr>
          </tbody>
        ))}
      </table>
    </div>
  );
}

const CHILD_COLUMNS: Column[] = [
  { header: "Weight, w", decimals: 3 },
  { header: "Value, x", decimals: 3 },
  { header: "Contribution", decimals: 4 },
];

const PRODUCT_COLUMNS: Column[] = [
  { header: "Before", decimals: 2 },
  { header: "Price", decimals: 2 },
  { header: "Relative", decimals: 2 },
  { header: "Share", decimals: 3 },
  { header: "Contrib.", decimals: 4 },
];

const leftOut = (price: number | null): string => `Left out: no price ${price === null ? "now" : "before"}`;

/** The children or products that a figure is made of. A child's name leads to its own explanation. */
export function Parts({ children, products, unlisted, valuesSpan, contributionsTo }: Explanation): JSX.Element | null {
  if (children.length + products.length === 0) return null;
  // GEKS gives no product a share.
  const hasShares =
    children.length > 0 ||
    products.every(({ relative }) => relative === null) ||
    products.some(({ share }) => share !== null);
  const figureCount = hasShares
    ? PRODUCT_COLUMNS.length
    : PRODUCT_COLUMNS.findIndex(({ header }) => header === "Share");
  return (
    <>
      {hasShares && (
        <small role="note" aria-label="Spans of the figures">
          {children.length > 0 && `Values are for ${valuesSpan}. `}
          Contributions are in points, to {contributionsTo}.
        </small>
      )}
      {children.length > 0 ? (
        <PartsTable
          label="Children"
          columns={CHILD_COLUMNS}
          parts={children.map(({ node, imputed, weight, value, contribution }) => ({
            name: <NodeLink node={node} />,
            mark: imputed ? "Imputed" : null,
            figures: [weight, value, contribution],
          }))}
        />
      ) : (
        <PartsTable
          label="Products"
          columns={PRODUCT_COLUMNS.slice(0, figureCount)}
          parts={products.map(({ name, note, filled, previous, price, relative, share, contribution }) => ({
            name,
            note,
            mark: relative === null && (hasShares || price === null) ? leftOut(price) : filled ? "Filled" : null,
            figures: [previous, price, relative, share, contribution].slice(0, figureCount),
          }))}
        />
      )}
      {unlisted > 0 && (
        <small className="tone-muted">{counted(unlisted, "smaller one is", "smaller ones are")} not listed.</small>
      )}
    </>
  );
}
