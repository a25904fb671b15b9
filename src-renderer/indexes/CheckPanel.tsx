import { type JSX, type ReactNode } from "react";
import type { IndexesOverview } from "../../src-main/contract/indexes-answers";
import type { ShownFigure } from "../../src-main/contract/indexes-methods";
import type { NodeTitle } from "../../src-main/contract/project";
import { ask } from "../shell/ask";
import { CommandButton } from "../shell/CommandButton";
import { counted, shownNumber } from "../shell/locale";
import { nameOfNode } from "../shell/name-of-node";
import { useAnswer } from "../shell/use-answer";
import { asOptions, Choice } from "../ui/Select";
import { NodeLink } from "./NodeLink";
import { SampleCheck } from "./SampleCheck";
import { SettingField } from "./SettingField";
import { revealFigure, revealPrice, useIndexes } from "./state";

interface Props {
  overview: IndexesOverview;
}

interface FindingProps {
  node: NodeTitle;
  period: string;
  /** The view that the finding opens in. */
  show: ShownFigure;
  /** For a price: its row among those of the leaf, where it opens instead. */
  row?: number | null;
  detail?: string;
  children: ReactNode;
}

function Finding({ node, period, show, row = null, detail, children }: FindingProps): JSX.Element {
  return (
    <li>
      <div>
        <NodeLink
          node={node}
          onFollow={() => (row === null ? revealFigure(node.id, period, show) : revealPrice(node.id, row, period))}
        />
        <small className="tone-muted">{detail}</small>
      </div>
      <span className="figure">{children}</span>
    </li>
  );
}

const largestOf = (listed: unknown[], count: number): string =>
  count > listed.length ? ` These are the largest ${listed.length}.` : "";

function Published({ overview: { checks, hasPublished } }: Props): JSX.Element {
  const { answer } = useAnswer("indexes.checkPublished", hasPublished ? {} : null);
  if (!hasPublished) {
    return (
      <>
        <p className="tone-muted">
          Import the published indexes of the groups to compare them with those computed here.
        </p>
        <CommandButton id="import.files">Import published figures…</CommandButton>
      </>
    );
  }
  const level = (value: number): string => shownNumber(value, { decimals: 3 });
  return (
    <>
      <SettingField
        label="Tolerance"
        hint="For our index less the published one, in index points."
        value={checks.tolerance}
        min={0}
        onCommit={(tolerance) => ask("indexes.setChecks", { tolerance })}
      />
      {answer && (
        <p role="status">
          {answer.nodes === 0
            ? "The published figures have no period in common with the index."
            : `Beyond the tolerance: ${answer.nodesBeyond || "none"} of ${counted(answer.nodes, "published group")}.`}
          {largestOf(answer.largest, answer.nodes)} <span className="tone-muted">{answer.basis}</span>
        </p>
      )}
      <ul className="index-items" aria-label="Largest differences">
        {answer?.largest.map(({ node, period, ours, published, difference, beyond }) => (
          <Finding
            key={node.id}
            node={node}
            period={period}
            show="differences"
            detail={`${period}: ${level(ours)} vs ${level(published)}`}
          >
            {shownNumber(difference, { decimals: 3, plus: true })}
            {beyond > 0 && (
              <small className="tone-warning" title="Periods beyond the tolerance">
                {beyond} beyond
              </small>
            )}
          </Finding>
        ))}
      </ul>
    </>
  );
}

function Imputed({ overview: { firstRoot } }: Props): JSX.Element | null {
  const { answer } = useAnswer("indexes.checkImputation", {});
  if (!answer || !firstRoot) return null;
  return (
    <>
      <p role="status">
        {answer.count === 0
          ? "No weight was imputed in any period."
          : `Some of the weight of ${nameOfNode(firstRoot)} was imputed in ${counted(answer.count, "period")}.`}
        {largestOf(answer.largest, answer.count)}
      </p>
      <CommandButton id="indexes.show.imputed">Show for every node and period</CommandButton>
      <ul className="index-items" aria-label="Imputed weight">
        {answer.largest.map(({ period, share }) => (
          <Finding key={period} node={{ id: firstRoot.id, code: period, label: "" }} period={period} show="imputed">
            {shownNumber(share, { decimals: 1, scale: 100, suffix: "%" })}
          </Finding>
        ))}
      </ul>
    </>
  );
}

function Movements({ overview: { checks } }: Props): JSX.Element {
  const { answer } = useAnswer("indexes.checkMovements", {});
  return (
    <>
      <SettingField
        label="Threshold"
        hint="How far a change may lie from its leaf’s median change, in robust standard deviations."
        value={checks.threshold}
        min={0.1}
        onCommit={(threshold) => ask("indexes.setChecks", { threshold })}
      />
      {answer && (
        <p role="status">
          {answer.count === 0
            ? "No movement is unusual."
            : `${counted(answer.count, "unusual movement")}, largest effect first.`}
          {largestOf(answer.largest, answer.count)}
        </p>
      )}
      <ul className="index-items" aria-label="Unusual movements">
        {answer?.largest.map(({ node, product, row, period, change, effect }, i) => (
          <Finding
            key={i}
            node={node}
            period={period}
            show="period-on-period"
            row={row}
            detail={product === null ? period : `${period}, ${product}`}
          >
            {shownNumber(change, { decimals: 1, plus: true, suffix: "%" })}
            <small className="tone-muted" title="Roughly what it does to the whole index">
              effect {shownNumber(effect, { decimals: 2, plus: true, suffix: "%" })}
            </small>
          </Finding>
        ))}
      </ul>
    </>
  );
}

const CHECKS: Record<string, (props: Props) => JSX.Element | null> = {
  Published,
  Imputed,
  Movements,
  Products: SampleCheck,
};

export function CheckPanel({ overview }: Props): JSX.Element {
  const names = Object.keys(CHECKS).filter(
    (one) => one !== "Products" || overview.sources.some(({ kind }) => kind === "prices"),
  );
  const chosen = useIndexes(({ check }) => names.find((one) => one === check));
  const name = chosen ?? (overview.hasPublished ? "Published" : "Movements");
  const Check = CHECKS[name];
  return (
    <>
      <div className={names.length > 3 ? "two-by-two" : undefined}>
        <Choice
          inline
          label="What to check"
          value={name}
          options={asOptions(names)}
          onChange={(check) => useIndexes.setState({ check })}
        />
      </div>
      <Check overview={overview} />
    </>
  );
}
