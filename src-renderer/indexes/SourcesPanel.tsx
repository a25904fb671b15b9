import { Trash2, Undo2 } from "lucide-react";
import type { JSX } from "react";
import type { IndexesOverview, SourceSummary } from "../../src-main/contract/indexes-answers";
import { editableNumber } from "../../src-main/contract/number-format";
import { ask, attempt } from "../shell/ask";
import { CommandButton } from "../shell/CommandButton";
import { counted, decimalMark } from "../shell/locale";
import { nameOfNode } from "../shell/name-of-node";
import { Button, IconButton } from "../ui/Button";
import { Choice } from "../ui/Select";
import { NodeLink } from "./NodeLink";
import { revealFigure, revealPrice } from "./state";

const KINDS = [
  { value: "fixed-base", label: "Fixed-base" },
  { value: "period-on-period", label: "Period-on-period" },
  { value: "since-link", label: "Since each basket’s link" },
] as const;

const priceInWords = (price: number | null): string => editableNumber(price ?? NaN, decimalMark) || "blank";

function Source({ id, name, kind, first, last, leaves, groups, unknown }: SourceSummary): JSX.Element {
  const holds = [
    leaves > 0 && `${kind === "prices" ? "Prices" : "Indexes"} for ${counted(leaves, "leaf", "leaves")}`,
    groups > 0 &&
      (kind === "prices"
        ? `${counted(groups, "group")}, not used`
        : `Published figures for ${counted(groups, "group")}`),
    unknown > 0 && `${counted(unknown, "code")} not in the classification`,
    first === last ? first : `${first} to ${last}`,
  ];
  return (
    <li>
      <div>
        <strong>{name}</strong>
        {holds.map(
          (line) =>
            line && (
              <small key={line} className="tone-muted">
                {line}
              </small>
            ),
        )}
        {kind !== "prices" && (
          <Choice
            label={`What ${name} holds`}
            value={kind}
            options={KINDS}
            onChange={(chosen) => attempt(ask("indexes.setSourceKind", { id, kind: chosen }))}
          />
        )}
      </div>
      <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => attempt(ask("indexes.removeSource", { id }))} />
    </li>
  );
}

export function SourcesPanel({ overview }: { overview: IndexesOverview }): JSX.Element {
  const { sources, corrections, correctionCount, priceCorrections } = overview;
  return (
    <>
      <ul className="index-items">
        {sources.map((source) => (
          <Source key={source.id} {...source} />
        ))}
      </ul>
      <CommandButton id="import.files">Import indexes or prices…</CommandButton>
      <h3>Corrections</h3>
      {correctionCount + priceCorrections.length === 0 && (
        <small className="tone-muted">Type over a leaf’s figure to correct it. The source keeps its own value.</small>
      )}
      <ul className="index-items">
        {priceCorrections.toReversed().map(({ node, row, quote: { period }, name, price, imported, leftOut }) => (
          <li key={`${row} ${period} ${name}`}>
            <div>
              <NodeLink node={node} onFollow={() => revealPrice(node.id, row, period)} />
              <small className="tone-muted">
                {period}, {name}: {priceInWords(imported)} → {leftOut ? "left out" : priceInWords(price)}
              </small>
            </div>
            <IconButton
              icon={Undo2}
              label={`Restore ${name} in ${period}`}
              onClick={() =>
                attempt(ask("prices.mark", { node: node.id, rows: [row], periods: [period], as: "imported" }))
              }
            />
          </li>
        ))}
        {corrections.toReversed().map(({ node, period, value }) => (
          <li key={`${node.id} ${period}`}>
            <div>
              <NodeLink node={node} onFollow={() => revealFigure(node.id, period, "data")} />
              <small className="tone-muted">
                {period}: {value === null ? "treated as missing" : editableNumber(value, decimalMark)}
              </small>
            </div>
            <IconButton
              icon={Undo2}
              label={`Restore ${nameOfNode(node)} in ${period}`}
              onClick={() => attempt(ask("indexes.restore", { cell: { node: node.id, period } }))}
            />
          </li>
        ))}
      </ul>
      {correctionCount > 1 && (
        <Button onClick={() => attempt(ask("indexes.restore", { cell: null }))}>
          Restore all {counted(correctionCount, "value")}
        </Button>
      )}
    </>
  );
}
