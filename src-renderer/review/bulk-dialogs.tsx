import { type JSX, useState } from "react";
import type { Problem } from "../../src-main/contract/problem";
import type { NodeTitle } from "../../src-main/contract/project";
import type { ReviewOverview } from "../../src-main/contract/review-answers";
import { useDeep } from "../shell/keep-unchanged";
import { NodePicker } from "../shell/NodePicker";
import { useApp, useChosenSet } from "../shell/state";
import { Button } from "../ui/Button";
import { Checkbox, TextField } from "../ui/Field";
import { NumberField } from "../ui/NumberField";
import { ProblemList } from "../ui/ProblemList";
import { asOptions, Choice, Select } from "../ui/Select";
import { BulkDialog } from "./BulkDialog";

export interface BulkProps {
  overview: ReviewOverview;
  /** The selected rows, and their name in a title. */
  nodes: number[];
  name: string;
  close: () => void;
}

export function AdjustDialog({ overview, nodes, name, close }: BulkProps): JSX.Element {
  const [text, setText] = useState("");
  return (
    <BulkDialog
      title={`Adjust ${name}`}
      description={`A group scales its unlocked leaves. ${overview.hold === "nothing" ? "The totals above it change too." : "The total that is held stays as it is."}`}
      verb="Adjust"
      action={text.trim() === "" ? null : { kind: "adjust", nodes, text }}
      close={close}
    >
      <TextField
        label="Adjustment"
        hint="+5%, -5%, +3, -=3, *2 or /2; or a weight; or a share of the total, such as 2%."
        maxLength={100}
        value={text}
        onChange={setText}
      />
    </BulkDialog>
  );
}

const DESTINATIONS = [
  { value: "siblings", label: "Spread it over the siblings", hint: "In proportion. The parent's total holds." },
  { value: "node", label: "Give it to another node", hint: "The grand total holds." },
  { value: "nowhere", label: "Remove it", hint: "The totals fall." },
] as const;

export function DropDialog({ nodes, name, close }: BulkProps): JSX.Element {
  const [choice, setChoice] = useState<(typeof DESTINATIONS)[number]["value"]>("siblings");
  const [recipient, setRecipient] = useState<NodeTitle>();
  const destination = choice === "node" ? recipient?.id : choice;
  return (
    <BulkDialog
      title={`Drop ${name}`}
      description="Its weight in this set becomes blank. It stays in the classification and in the other sets."
      verb="Drop"
      action={destination === undefined ? null : { kind: "drop", nodes, destination }}
      close={close}
    >
      <Choice label="What becomes of the weight" value={choice} options={DESTINATIONS} onChange={setChoice} />
      {choice === "node" && (
        <NodePicker label="Give it to" chosen={recipient && [recipient.id]} onPick={setRecipient} />
      )}
    </BulkDialog>
  );
}

export function NormaliseDialog({ close }: BulkProps): JSX.Element {
  const [total, setTotal] = useState("1000");
  return (
    <BulkDialog
      title="Normalise the weights"
      description="Every unlocked weight is multiplied by the same factor."
      verb="Normalise"
      action={{ kind: "normalise", total }}
      close={close}
    >
      <TextField label="Total" inputMode="decimal" maxLength={100} value={total} onChange={setTotal} />
      <div className="inline">
        {["1", "100", "1000", "10000"].map((usual) => (
          <Button key={usual} aria-pressed={usual === total} onClick={() => setTotal(usual)}>
            {usual}
          </Button>
        ))}
      </div>
    </BulkDialog>
  );
}

export function RoundDialog({ close }: BulkProps): JSX.Element {
  const [decimals, setDecimals] = useState(1);
  return (
    <BulkDialog
      title="Round the weights"
      description="Children add up to their parent at every level, and each stays within one unit of the last decimal."
      verb="Round"
      action={{ kind: "round", decimals }}
      close={close}
    >
      <NumberField label="Decimals" whole min={0} max={12} value={decimals} onChange={setDecimals} />
    </BulkDialog>
  );
}

const UNCHOSEN = { value: "", label: "Choose a period" };

/** The index brings weights that state their reference back to the link, so only other weights can be updated too far. */
function useDoubleCounting({ effectPeriods, index }: ReviewOverview, period: string): Problem[] {
  const { basket, reference } = useChosenSet("basket", "reference");
  const inPlaceOf = index?.inPlaceOf ?? null;
  if (reference !== null || !effectPeriods.includes(period) || (basket && inPlaceOf !== null)) return [];
  const where = inPlaceOf === null ? "The" : `In the place of ${inPlaceOf}, the`;
  const message = `${where} index already applies the price changes of ${effectPeriods[0]} and later to these weights. Updating them to ${period} counts those changes twice.`;
  return [{ message, warning: true }];
}

export function PriceUpdateDialog({ overview, close }: BulkProps): JSX.Element {
  const { periods, years, priceUpdate } = overview;
  const [reference, setReference] = useState(
    [...years, ...periods].find((one) => one === priceUpdate?.reference) ?? "",
  );
  const [period, setPeriod] = useState(priceUpdate?.period ?? "");
  const [keepTotal, setKeepTotal] = useState(true);
  const warnings = useDoubleCounting(overview, period);
  const single = asOptions(periods.toReversed());
  const means = years.toReversed().map((value) => ({ value, label: `${value}, the year's mean` }));
  return (
    <BulkDialog
      title="Price-update the weights"
      description="Each unlocked weight is multiplied by the change in its own index."
      verb="Price-update"
      action={reference && period ? { kind: "priceUpdate", reference, period, keepTotal } : null}
      close={close}
    >
      <Select
        label="From"
        hint="The period whose prices the weights are in now."
        value={reference}
        options={[...(reference ? [] : [UNCHOSEN]), ...means, ...single]}
        onChange={setReference}
      />
      <Select label="To" value={period} options={[...(period ? [] : [UNCHOSEN]), ...single]} onChange={setPeriod} />
      <ProblemList notes problems={warnings} />
      <Checkbox label="Scale back to the present total" checked={keepTotal} onChange={setKeepTotal} />
    </BulkDialog>
  );
}

/** The sets that the one under review can be compared with, or take its weights from. */
export function useOtherSets(overview: ReviewOverview): { value: number | "imported"; label: string }[] {
  const sets = useApp(
    useDeep(({ summary }) =>
      summary!.weightSets.map(({ id, name, basket }) => ({ value: id, label: basket ? name : `${name} (scenario)` })),
    ),
  );
  return [
    ...(overview.hasImported ? [{ value: "imported" as const, label: "As imported" }] : []),
    ...sets.filter(({ value }) => value !== overview.weightSet),
  ];
}

export function CopyDialog({ overview, close }: BulkProps): JSX.Element {
  const options = useOtherSets(overview);
  const [from, setFrom] = useState(overview.against);
  return (
    <BulkDialog
      title="Take the weights of another set"
      description="This adopts a scenario, or goes back to the weights as imported. Locked weights stay."
      verb="Take the weights"
      action={from === "nothing" ? null : { kind: "copy", from }}
      close={close}
    >
      <Select<typeof from> label="From" value={from} options={options} onChange={setFrom} />
    </BulkDialog>
  );
}
