import type { JSX } from "react";
import type { NewProduct, PlacedPrice } from "../../src-main/contract/prices";
import { attempt } from "../shell/ask";
import { counted, shownNumber } from "../shell/locale";
import { nameOfNode } from "../shell/name-of-node";
import { useAnswer } from "../shell/use-answer";
import { Button } from "../ui/Button";
import { revealPrice } from "./state";
import { editTie } from "./TieDialog";

function ProductLink({ node, row, quote, name }: PlacedPrice): JSX.Element {
  return (
    <button
      type="button"
      className="link"
      title={name}
      onClick={() => attempt(revealPrice(node.id, row, quote.period))}
    >
      {name}
    </button>
  );
}

function describeTie({ tie, likely, candidates }: NewProduct): string {
  if (!tie) return likely ? `Likely replaces ${candidates[0].name}` : "";
  if (tie.adjustment === null) return `Not comparable with ${tie.replaces}`;
  const adjusted = tie.adjustment ? `, adjusted by ${shownNumber(tie.adjustment, { decimals: 2, plus: true })}` : "";
  return `Replaces ${tie.replaces}${adjusted}`;
}

const latestOf = (listed: unknown[], count: number): string =>
  count > listed.length ? ` These are the latest ${listed.length}.` : "";

/** The products that entered and left the sample. A new one can be tied to the one that it replaces. */
export function SampleCheck(): JSX.Element | null {
  const { answer } = useAnswer("prices.checkSample", {});
  if (!answer) return null;
  const { entered, enteredCount, left, leftCount } = answer;
  return (
    <>
      <p role="status">
        {enteredCount === 0 ? "No product has entered" : `${counted(enteredCount, "product")} entered`} after the first
        period.
        {latestOf(entered, enteredCount)}
      </p>
      <ul className="index-items" aria-label="New products">
        {entered.map((product, i) => (
          <li key={i}>
            <div>
              <ProductLink {...product} />
              <small className="tone-muted">
                {nameOfNode(product.node)}, from {product.quote.period}
              </small>
              <small className={product.tie ? undefined : "tone-warning"}>{describeTie(product)}</small>
            </div>
            {product.candidates.length > 0 && (
              <Button
                aria-label={`${product.tie ? "Change the tie of" : "Tie"} ${product.name}`}
                onClick={() => attempt(editTie(product))}
              >
                {product.tie ? "Change…" : "Tie…"}
              </Button>
            )}
          </li>
        ))}
      </ul>
      {leftCount > 0 && (
        <p>
          {counted(leftCount, "product")} left with no replacement.{latestOf(left, leftCount)}
        </p>
      )}
      <ul className="index-items" aria-label="Products that left">
        {left.map((product, i) => (
          <li key={i}>
            <div>
              <ProductLink {...product} />
              <small className="tone-muted">
                {nameOfNode(product.node)}, until {product.quote.period}
              </small>
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}
