import { type JSX, useState } from "react";
import type { NewProduct } from "../../src-main/contract/prices";
import { ask, attempt } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { shownNumber } from "../shell/locale";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { NumberField } from "../ui/NumberField";
import { Choice, Select } from "../ui/Select";

const TERMS = [
  { value: "comparable", label: "Comparable" },
  { value: "adjusted", label: "With an adjustment" },
  { value: "apart", label: "Not comparable" },
] as const;
type Terms = (typeof TERMS)[number]["value"];

const money = (price: number | null): string => shownNumber(price, { decimals: 2 }) || "no price";

function TieDialog({ product, close }: { product: NewProduct; close: () => void }): JSX.Element {
  const { name, price, quote, tie, candidates } = product;
  const [replaces, setReplaces] = useState(candidates[0].name);
  const [terms, setTerms] = useState<Terms>(
    tie?.adjustment === null ? "apart" : tie?.adjustment ? "adjusted" : "comparable",
  );
  const [amount, setAmount] = useState(tie?.adjustment ?? 0);
  const adjustment = terms === "apart" ? null : terms === "adjusted" ? amount : 0;
  const reference = (candidates.find((old) => old.name === replaces)!.price ?? NaN) + (adjustment ?? NaN);
  const change = shownNumber(100 * ((price ?? NaN) / reference - 1), { decimals: 1, plus: true, suffix: "%" });
  const send = (to: NewProduct["tie"]): Promise<void> => ask("prices.tie", { quote, to }).then(close);
  return (
    <Dialog
      title={`Tie ${name} to an old product`}
      description={`Its first price is ${money(price)}, in ${quote.period}.`}
      onClose={close}
      action={{ label: "Tie", run: () => send({ replaces, adjustment }) }}
      extra={tie && <Button onClick={() => attempt(send(null))}>Remove the tie</Button>}
    >
      <Select
        label="It replaces"
        value={replaces}
        options={candidates.map((old) => ({
          value: old.name,
          label: `${old.name}, ${money(old.price)} in ${old.period}`,
        }))}
        onChange={setReplaces}
      />
      <Choice label="The two are" value={terms} options={TERMS} onChange={setTerms} />
      {terms === "adjusted" && (
        <NumberField
          label="Adjustment"
          hint="What the difference in quality is worth, in money. It is added to the old price."
          value={amount}
          onChange={setAmount}
        />
      )}
      <p role="status">
        {reference <= 0
          ? "This adjustment leaves nothing of the old price."
          : reference > 0
            ? `${money(price)} against ${money(reference)} is a change of ${change}.`
            : "The difference between the two prices does not count."}
      </p>
    </Dialog>
  );
}

export function editTie(product: NewProduct): Promise<void> {
  return openDialog((close) => <TieDialog product={product} close={close} />);
}
