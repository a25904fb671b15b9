import { type JSX, useState } from "react";
import { type DecimalMark, formatNumber } from "../../src-main/contract/number-format";
import { host } from "../host/connect";
import { ask } from "../shell/ask";
import { markSources } from "../shell/locale";
import { reloadInPlace } from "../shell/state";
import { Dialog } from "../ui/Dialog";
import { Choice } from "../ui/Select";

const example = (mark: DecimalMark): string => formatNumber(1234.5, { decimals: 2 }, mark);

export function DecimalMarkDialog({ close }: { close: () => void }): JSX.Element {
  const [mark, setMark] = useState(markSources.chosen);
  async function run(): Promise<void> {
    if (mark === markSources.chosen) return close();
    await ask("files.setDecimalMark", { mark });
    // Every figure on the page is written again. The project is in the host, and stays as it is.
    reloadInPlace();
  }
  return (
    <Dialog
      title="Decimal mark"
      description="How figures are shown, typed and copied. Choose the one that your spreadsheet uses."
      size="small"
      onClose={close}
      action={{ label: "Use this mark", run }}
    >
      <Choice
        label="Decimal mark"
        value={mark}
        onChange={setMark}
        options={[
          {
            value: null,
            label: host.kind === "desktop" ? "As in the system's regional format" : "As in the browser's language",
            hint: example(markSources.regional),
          },
          { value: ".", label: "Point", hint: example(".") },
          { value: ",", label: "Comma", hint: example(",") },
        ]}
      />
    </Dialog>
  );
}
