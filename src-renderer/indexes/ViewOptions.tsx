import type { JSX } from "react";
import type { IndexesView } from "../../src-main/contract/indexes";
import type { IndexesOverview } from "../../src-main/contract/indexes-answers";
import {
  describeReference,
  MOST_INDEX_DECIMALS,
  type Over,
  PUBLISHED,
  SHOWN_FIGURES,
} from "../../src-main/contract/indexes-methods";
import { ask, attempt } from "../shell/ask";
import { nameOfNode } from "../shell/name-of-node";
import { useAnswer } from "../shell/use-answer";
import { Button } from "../ui/Button";
import { asOptions, Choice, Select } from "../ui/Select";
import { chooseNode } from "./choose-node";
import { useIndexes } from "./state";

interface Props {
  view: IndexesView;
  overview: IndexesOverview;
}

const DECIMALS = [
  { value: undefined, label: "Auto" },
  ...Array.from({ length: MOST_INDEX_DECIMALS + 1 }, (_, value) => ({ value, label: String(value) })),
];

export function ReferenceSelect({ overview, inline }: { overview: IndexesOverview; inline?: boolean }): JSX.Element {
  const { settings, ownReference, years, periods, sources } = overview;
  return (
    <Select<string | null>
      inline={inline}
      label="Reference"
      hint={inline ? undefined : "The period, or the mean of the year, that is 100 everywhere in the project."}
      value={settings.reference}
      options={[
        { value: null, label: ownReference || "None" },
        ...Array.from(
          new Set(
            [...(sources.some(({ kind }) => kind === "fixed-base") ? [PUBLISHED] : []), ...years, ...periods].concat(
              settings.reference ?? [],
            ),
          ),
          (value) => ({
            value,
            label: value === PUBLISHED ? "Published levels" : describeReference(value),
          }),
        ),
      ]}
      onChange={(reference) => attempt(ask("indexes.setMethod", { reference }))}
    />
  );
}

function Target({ view, overview }: Props): JSX.Element {
  const { answer } = useAnswer("project.node", view.to === undefined ? null : { node: view.to });
  const target = answer ?? overview.firstRoot;
  async function choose(): Promise<void> {
    const to = await chooseNode("Contributions to", "Choose the node whose change is explained.");
    if (to) useIndexes.setState({ to: to.id });
  }
  return (
    <Button title="Choose whose change is explained" onClick={() => attempt(choose)}>
      <span className="branch-name">To {target && nameOfNode(target)}</span>
    </Button>
  );
}

function Range({ view, overview: { periods } }: Props): JSX.Element {
  const { from = periods[0], until = periods.at(-1)! } = view;
  const options = asOptions(periods);
  // An end left at the data's own stays open, so that newly imported periods show.
  function setRange(first: string, last: string): void {
    const [a, b] = [periods.indexOf(first), periods.indexOf(last)].sort((x, y) => x - y);
    useIndexes.setState({
      from: a > 0 ? periods[a] : undefined,
      until: b < periods.length - 1 ? periods[b] : undefined,
    });
  }
  return (
    <>
      <Select inline label="From" value={from} options={options} onChange={(first) => setRange(first, until)} />
      <Select inline label="Until" value={until} options={options} onChange={(last) => setRange(from, last)} />
    </>
  );
}

/** The choices that belong to the figure in view. */
export function ViewOptions({ view, overview }: Props): JSX.Element {
  const { show, over = "period", average, decimals } = view;
  const { perYear } = overview;
  const period = { 0: "period", 1: "period", 4: "quarter", 12: "month" }[perYear];
  return (
    <div className="toolbar">
      {(show === "fixed-base" || show === "differences") && <ReferenceSelect inline overview={overview} />}
      {(show === "fixed-base" || show === "rate" || show === "contributions") && perYear > 1 && (
        <Choice<IndexesView["average"]>
          inline
          label="Average"
          value={average}
          options={[
            { value: undefined, label: perYear === 4 ? "Quarters" : "Months" },
            ...(perYear === 12
              ? [{ value: "quarter" as const, label: "Quarters", hint: "Averages of complete quarters" }]
              : []),
            { value: "year", label: "Years", hint: "Averages of complete years" },
          ]}
          onChange={(chosen) => useIndexes.setState({ average: chosen })}
        />
      )}
      {(show === "rate" || show === "contributions") && average !== "year" && (
        <Choice<Over>
          inline
          label="Over"
          value={over}
          options={[
            { value: "period", label: `Over a ${average ?? period}` },
            { value: "year", label: "Over a year", disabled: perYear === 0 },
          ]}
          onChange={(chosen) => useIndexes.setState({ over: chosen })}
        />
      )}
      {show === "contributions" && <Target view={view} overview={overview} />}
      {show !== "fixed-base" && show !== "contributions" && show !== "differences" && (
        <span className="tone-muted">{SHOWN_FIGURES[show!].meaning}</span>
      )}
      <span className="spacer" />
      <Range view={view} overview={overview} />
      <Select
        inline
        label="Decimals"
        value={decimals}
        options={DECIMALS}
        onChange={(chosen) => useIndexes.setState({ decimals: chosen })}
      />
    </div>
  );
}
