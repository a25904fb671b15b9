import { type JSX, useState } from "react";
import type { Signature } from "../../src-main/contract/review-answers";
import { exportFile } from "../exporting/export-file";
import { shownTime } from "../files/shown-time";
import { ask } from "../shell/ask";
import { Dialog } from "../ui/Dialog";
import { Choice, Select } from "../ui/Select";
import { reviewedSetId } from "./state";

const FORMS = [
  { value: "html", label: "A printable page" },
  { value: "xlsx", label: "A workbook" },
];

export function SignedReportDialog({ signatures, close }: { signatures: Signature[]; close: () => void }): JSX.Element {
  const own = signatures.findLastIndex(({ weightSet }) => weightSet === reviewedSetId());
  const [signature, setSignature] = useState(own < 0 ? signatures.length - 1 : own);
  const [extension, setExtension] = useState("html");
  async function run(): Promise<void> {
    const subject = `signed review of ${signatures[signature].name}`;
    if (await exportFile(subject, extension, (file) => ask("review.exportSigned", { signature, file }))) close();
  }
  return (
    <Dialog
      title="The report as it was signed"
      description="Its figures are those of the moment of signing, whatever has changed since."
      onClose={close}
      action={{ label: "Export", run }}
    >
      <Select
        label="Sign-off"
        value={signature}
        options={signatures
          .map(({ name, who, when }, value) => ({ value, label: `${name}, by ${who}, ${shownTime(when)}` }))
          .reverse()}
        onChange={setSignature}
      />
      <Choice label="Form" value={extension} options={FORMS} onChange={setExtension} />
    </Dialog>
  );
}
