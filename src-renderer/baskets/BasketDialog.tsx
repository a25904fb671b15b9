import { type JSX, useState } from "react";
import type { BasketForm, BasketPlan } from "../../src-main/contract/baskets";
import { editableNumber } from "../../src-main/contract/number-format";
import { LONGEST_NOTE } from "../../src-main/contract/review-terms";
import { FileProblems } from "../classification/FileProblems";
import { host } from "../host/connect";
import { showImport } from "../importing/show-import";
import { WeightsPreview } from "../review/BulkDialog";
import { ask } from "../shell/ask";
import { decimalMark } from "../shell/locale";
import { AFTER_TYPING_MS, usePreview } from "../shell/use-answer";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";
import { Notes } from "../ui/ProblemList";
import { asOptions, Select } from "../ui/Select";
import { Accounts } from "./Accounts";
import { ExpenditureFiles, Scaling, type StepsDraft } from "./ExpenditureSteps";

type Origin = "last" | "file" | "expenditure";

/** Enough for any total, and few enough to drop the rounding of a floating-point sum. */
const TOTAL_DIGITS = 10;

/** A new basket takes the steps of the one before, with the latest year of its expenditure. */
function draftOf({ saved, total }: BasketForm, isNew: boolean): StepsDraft {
  const kept = (name?: string | null): StepsDraft["files"]["mapping"] => (name ? { input: "saved", name } : null);
  const wanted = saved ? saved.total : Number(total.toPrecision(TOTAL_DIGITS));
  return {
    files: {
      expenditure: kept(saved?.expenditure),
      mapping: kept(saved?.mapping),
      adjustments: kept(saved?.adjustments),
    },
    years: saved && !isNew ? saved.years.filter(Boolean) : [],
    total: wanted ? editableNumber(wanted, decimalMark) : "",
    decimals: saved?.decimals ?? null,
    keepManual: true,
    answers: [],
  };
}

function sourceOf(origin: Origin, { files, ...steps }: StepsDraft, updateTo: string | null): BasketPlan["from"] | null {
  if (origin === "last") return { kind: "last", updateTo };
  if (origin === "file" || !files.expenditure) return null;
  const [mapping, adjustments] = [files.mapping?.input ?? null, files.adjustments?.input ?? null];
  return { kind: "expenditure", expenditure: files.expenditure.input, mapping, adjustments, updateTo, ...steps };
}

interface Props {
  form: BasketForm;
  /** The set that is derived, or null for a new basket. */
  weightSet: number | null;
  /** Called with the id of the set that got the weights. */
  close: (weightSet?: number) => void;
}

export function BasketDialog({ form, weightSet, close }: Props): JSX.Element {
  const isNew = weightSet === null;
  const [start, setStart] = useState(form.start);
  const [origin, setOrigin] = useState<Origin>(form.saved || !isNew ? "expenditure" : "last");
  const [draft, setDraft] = useState(() => draftOf(form, isNew));
  const earlierUpdate = form.saved?.updateTo ?? null;
  const [updateTo, setUpdateTo] = useState(isNew ? earlierUpdate && (form.periods.at(-1) ?? null) : earlierUpdate);
  const [reason, setReason] = useState("");
  const from = sourceOf(origin, draft, updateTo);
  const plan = from && { into: isNew ? { start } : { weightSet }, from, decimalMark };
  const { answer, problems, pending } = usePreview("baskets.preview", plan, AFTER_TYPING_MS);

  async function run(): Promise<void> {
    if (plan) return close(await ask("baskets.apply", { plan, reason }));
    const files = await host.chooseFiles("import");
    if (files.length === 0) return;
    close();
    showImport(files, { choices: { weights: "basket", start } });
  }

  const steps = { draft, onChange: setDraft };
  const verb = origin === "file" ? "Choose the file…" : isNew ? "Start the basket" : "Derive";
  return (
    <Dialog
      size="large"
      title={isNew ? "Start next year’s basket" : `Derive the weights ${form.name} from expenditure`}
      onClose={() => close()}
      action={{ label: verb, disabled: origin !== "file" && (!plan || (!pending && !answer)), run }}
    >
      <div className="bulk-form basket-form">
        <div className="stack">
          {isNew && (
            <div className="scaling">
              <TextField label="First period" value={start} onChange={setStart} maxLength={200} />
              <Select<Origin>
                label="Weights from"
                value={origin}
                onChange={setOrigin}
                options={[
                  { value: "last", label: `Those of ${form.name}` },
                  { value: "file", label: "A file of weights" },
                  { value: "expenditure", label: "Expenditure" },
                ]}
              />
            </div>
          )}
          {origin === "expenditure" && <ExpenditureFiles {...steps} derived={answer?.derived} />}
          {origin !== "file" && form.periods.length > 0 && (
            <Select<string | null>
              inline
              label="Price-update to"
              value={updateTo}
              options={[{ value: null, label: "No update" }, ...asOptions(form.periods.toReversed())]}
              onChange={setUpdateTo}
            />
          )}
          {origin === "expenditure" && <Scaling {...steps} form={form} />}
          {origin !== "file" && (
            <TextField inline label="Reason" value={reason} onChange={setReason} maxLength={LONGEST_NOTE} />
          )}
        </div>
        <section className="stack" aria-label="Preview" aria-busy={pending}>
          <FileProblems
            problems={problems}
            answers={draft.answers}
            onAnswer={(answers) => setDraft({ ...draft, answers })}
          />
          {answer?.derived && <Accounts {...answer.derived} />}
          <Notes notes={answer?.notes} />
          {answer && <WeightsPreview preview={answer.weights} />}
          {!plan && (
            <p className="tone-muted">
              {origin === "file"
                ? "The file opens in the import dialog, as a new basket. Choose its classification with it, if that has changed."
                : "Choose the expenditure, and the weights will show here before anything is changed."}
            </p>
          )}
        </section>
      </div>
    </Dialog>
  );
}
