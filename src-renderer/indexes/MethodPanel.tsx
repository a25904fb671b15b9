import { X } from "lucide-react";
import { type JSX, useState } from "react";
import type { IndexesOverview } from "../../src-main/contract/indexes-answers";
import { describeOrder, type MethodSettings, MISSING_RULES, MOST_ORDER } from "../../src-main/contract/indexes-methods";
import { type Problem, Refusal } from "../../src-main/contract/problem";
import { ask, attempt } from "../shell/ask";
import { nameOfNode } from "../shell/name-of-node";
import { useChosenSet, useSummary } from "../shell/state";
import { IconButton } from "../ui/Button";
import { Facts } from "../ui/Facts";
import { Checkbox } from "../ui/Field";
import { ProblemList } from "../ui/ProblemList";
import { asOptions, Select } from "../ui/Select";
import { NodeLink } from "./NodeLink";
import { optionsOf } from "./options";
import { PriceSettings } from "./PriceSettings";
import { SettingField } from "./SettingField";
import { ReferenceSelect } from "./ViewOptions";

const NAMED_ORDERS = [1, 0, -1];
/** Any order that has no name of its own, for the words that describe them all. */
const OTHER_ORDER = 2;

/** The period or year at whose prices a basket's weights are valued. It is the basket in view, until another is chosen. */
function WeightsReference({ overview: { years, periods } }: { overview: IndexesOverview }): JSX.Element {
  const baskets = useSummary("weightSets").weightSets.filter(({ basket }) => basket);
  const [id, setId] = useState(useChosenSet("id").id);
  const set = baskets.find((other) => other.id === id) ?? baskets.at(-1)!;
  const linked = baskets.length > 1;
  return (
    <>
      <Select<string | null>
        label={linked ? `The weights ${set.name} are at the prices of` : "The weights are at the prices of"}
        hint="Weights from another time are updated by each leaf’s change of price since."
        value={set.reference}
        options={[
          { value: null, label: linked ? "Their link" : "The indexes’ own reference" },
          ...asOptions([...new Set([...years, ...periods].concat(set.reference ?? []))]),
        ]}
        onChange={(reference) => attempt(ask("review.setReference", { weightSet: set.id, reference: reference ?? "" }))}
      />
      {linked && (
        <Select
          inline
          label="For the basket"
          value={set.id}
          options={baskets.map((basket) => ({ value: basket.id, label: basket.name }))}
          onChange={setId}
        />
      )}
    </>
  );
}

function Baskets({ baskets }: Pick<IndexesOverview, "baskets">): JSX.Element | null {
  if (baskets.length < 2) return null;
  return (
    <details>
      <summary>{baskets.length} baskets, chain-linked</summary>
      <Facts
        facts={baskets.map(({ name, first, last, link }) => [
          name,
          first === last ? first : `${first} to ${last}`,
          link ? `Linked on ${link}` : undefined,
        ])}
      />
    </details>
  );
}

function Rules({ rules }: Pick<IndexesOverview, "rules">): JSX.Element {
  return (
    <>
      <h3>Rules for single nodes</h3>
      {rules.length === 0 && (
        <small className="tone-muted">
          Right-click a row to impute it from a donor or as no change, or to use a group’s supplied index.
        </small>
      )}
      <ul className="index-items">
        {rules.map(({ node, text }) => (
          <li key={node.id}>
            <div>
              <NodeLink node={node} />
              <small className="tone-muted">{text}</small>
            </div>
            <IconButton
              icon={X}
              label={`Remove the rule of ${nameOfNode(node)}`}
              onClick={() => attempt(ask("indexes.setRule", { nodes: [node.id], rule: null }))}
            />
          </li>
        ))}
      </ul>
    </>
  );
}

export function MethodPanel({ overview }: { overview: IndexesOverview }): JSX.Element {
  const { order, missing, currentWeights, linkSources } = overview.settings;
  const { weightSets } = useSummary("weightSets");
  const [refusal, setRefusal] = useState<Problem[]>();
  const [anyOrder, setAnyOrder] = useState(false);
  const otherOrder = anyOrder || !NAMED_ORDERS.includes(order);

  async function send(settings: Partial<MethodSettings>): Promise<void> {
    setRefusal(undefined);
    await ask("indexes.setMethod", settings).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      setRefusal(error.problems);
    });
  }
  const set = (settings: Partial<MethodSettings>): void => attempt(send(settings));
  const superlative = { 1: "Fisher", 0: "Törnqvist" }[order] ?? "A superlative index";

  return (
    <>
      <ProblemList problems={refusal} />
      {overview.sources.some(({ kind }) => kind === "prices") && <PriceSettings overview={overview} send={send} />}
      <Select<number | null>
        label="Mean"
        value={otherOrder ? null : order}
        options={[
          ...NAMED_ORDERS.map((value) => ({
            value,
            label: describeOrder(value).name,
            hint: describeOrder(value).meaning,
          })),
          { value: null, label: "Any order", hint: describeOrder(OTHER_ORDER).meaning },
        ]}
        onChange={(chosen) => {
          setAnyOrder(chosen === null);
          if (chosen !== null) set({ order: chosen });
        }}
      />
      {otherOrder && (
        <SettingField
          label="Order"
          hint="1 is arithmetic, 0 geometric and −1 harmonic."
          value={order}
          min={-MOST_ORDER}
          max={MOST_ORDER}
          onCommit={(chosen) => send({ order: chosen })}
        />
      )}
      <Select<number | null>
        label="Current-period weights"
        value={currentWeights[0] ?? null}
        options={[
          {
            value: null,
            label: "None",
            hint: `A second weight set makes the index superlative.${weightSets.length > 1 ? "" : " Import or copy one first."}`,
          },
          ...(weightSets.length > 1 ? weightSets : []).map(({ id, name }) => ({
            value: id,
            label: name,
            hint: `${superlative}: the geometric mean of the index and its counterpart on these weights.`,
          })),
        ]}
        onChange={(id) => set({ currentWeights: id === null ? [] : [id] })}
      />
      <Select
        label="Missing indexes"
        value={missing}
        options={optionsOf(MISSING_RULES)}
        onChange={(chosen) => set({ missing: chosen })}
      />
      {(linkSources || overview.sources.filter(({ kind }) => kind === "fixed-base").length > 1) && (
        <Checkbox
          label="Link sources on different bases where they overlap"
          checked={linkSources}
          onChange={(chosen) => set({ linkSources: chosen })}
        />
      )}
      <ReferenceSelect overview={overview} />
      <WeightsReference overview={overview} />
      <Baskets baskets={overview.baskets} />
      <Rules rules={overview.rules} />
    </>
  );
}
