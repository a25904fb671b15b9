import { X } from "lucide-react";
import type { JSX } from "react";
import type { BasketForm, BasketPreview, DerivationInput, FromExpenditure } from "../../src-main/contract/baskets";
import type { ChosenFile } from "../../src-main/contract/transport";
import { host } from "../host/connect";
import { attempt } from "../shell/ask";
import { counted } from "../shell/locale";
import { Button, IconButton } from "../ui/Button";
import { Checkbox, TextField } from "../ui/Field";
import { Select } from "../ui/Select";

type FileKey = "expenditure" | "mapping" | "adjustments";

/** The steps as the form holds them, with each file's name. There is no expenditure until one is chosen. */
export interface StepsDraft extends Omit<FromExpenditure, FileKey | "kind" | "updateTo"> {
  files: Record<FileKey, { input: DerivationInput; name: string } | null>;
}

const FILES: { key: FileKey; label: string; columns: string }[] = [
  { key: "expenditure", label: "Expenditure", columns: "code, and amounts by year" },
  { key: "mapping", label: "Correspondence", columns: "old code, new code, share" },
  { key: "adjustments", label: "Adjustments", columns: "code, factor, reason" },
];

const DECIMALS = [null, 0, 1, 2, 3, 4, 5, 6].map((value) => ({
  value,
  label: value === null ? "Not rounded" : String(value),
}));

interface Props {
  draft: StepsDraft;
  onChange: (draft: StepsDraft) => void;
}

function FileStep({
  step: { key, label, columns },
  draft,
  onChange,
}: Props & { step: (typeof FILES)[number] }): JSX.Element {
  const file = draft.files[key];
  const put = (chosen: ChosenFile | null): void =>
    onChange({
      ...draft,
      ...(key === "expenditure" && { years: [] }),
      files: { ...draft.files, [key]: chosen && { input: { file: chosen.handle }, name: chosen.name } },
    });
  async function pick(): Promise<void> {
    const [chosen] = await host.chooseFiles("import");
    if (chosen) put(chosen);
  }
  return (
    <div className="file-step">
      <div>
        {label}
        <small className={file ? undefined : "tone-muted"} title={file?.name}>
          {file?.name ?? `${key === "expenditure" ? "Columns" : "Optional"}: ${columns}`}
        </small>
      </div>
      {file && key !== "expenditure" && (
        <IconButton icon={X} label={`Use no ${label.toLowerCase()}`} onClick={() => put(null)} />
      )}
      <Button aria-label={`Choose the ${label.toLowerCase()}…`} onClick={() => attempt(pick)}>
        Choose…
      </Button>
    </div>
  );
}

function Years({
  derived,
  draft,
  onChange,
}: Props & { derived: BasketPreview["derived"] | undefined }): JSX.Element | null {
  const chosen = draft.years.length > 0 ? draft.years : (derived?.chosen ?? []);
  // While the steps are refused the file's years are unknown, so they can be typed.
  if (!derived || derived.years[0] === "")
    return (
      draft.files.expenditure && (
        <TextField
          inline
          label="Year"
          placeholder="Such as 2024"
          value={draft.years.join(", ")}
          onChange={(text) => onChange({ ...draft, years: text.trim() === "" ? [] : text.split(/,\s*/) })}
        />
      )
    );
  return (
    <div className="inline" role="group" aria-label="Years to average">
      {derived.years.map((year) => (
        <Checkbox
          key={year}
          label={year}
          checked={chosen.includes(year)}
          onChange={(on) =>
            onChange({ ...draft, years: derived.years.filter((one) => (one === year ? on : chosen.includes(one))) })
          }
        />
      ))}
    </div>
  );
}

export function ExpenditureFiles(props: Props & { derived: BasketPreview["derived"] | undefined }): JSX.Element {
  return (
    <>
      <FileStep step={FILES[0]} {...props} />
      <Years {...props} />
      <FileStep step={FILES[1]} {...props} />
      <FileStep step={FILES[2]} {...props} />
    </>
  );
}

export function Scaling({ draft, onChange, form }: Props & { form: BasketForm }): JSX.Element {
  return (
    <>
      <div className="scaling">
        <TextField
          label="Total"
          placeholder="As spent"
          value={draft.total}
          onChange={(total) => onChange({ ...draft, total })}
        />
        <Select<number | null>
          label="Decimals"
          value={draft.decimals}
          options={DECIMALS}
          onChange={(decimals) => onChange({ ...draft, decimals })}
        />
      </div>
      {form.manualChanges > 0 && (
        <Checkbox
          label={`Keep the ${counted(form.manualChanges, "weight that was", "weights that were")} changed by hand`}
          checked={draft.keepManual}
          onChange={(keepManual) => onChange({ ...draft, keepManual })}
        />
      )}
    </>
  );
}
