import { Plus, X } from "lucide-react";
import { Tabs } from "radix-ui";
import { type JSX, useEffect, useRef, useState } from "react";
import { type FixedSettings, withChoice } from "../../src-main/contract/import-settings";
import type { ImportItem } from "../../src-main/contract/importing";
import type { FilePlan, ImportPlan } from "../../src-main/contract/importing-plan";
import type { ChosenFile } from "../../src-main/contract/transport";
import { host } from "../host/connect";
import { ask, attempt } from "../shell/ask";
import { counted, shownNumber } from "../shell/locale";
import { notify } from "../shell/Notices";
import { isProjectOpen, showView, useApp } from "../shell/state";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { ProblemList } from "../ui/ProblemList";
import { type Option, Select } from "../ui/Select";
import { Consequences } from "./Consequences";
import { FilePanel } from "./FilePanel";
import { FileTabs, needsAttention } from "./FileTabs";
import { openFiles } from "./open-files";
import { type Planning, usePlan } from "./use-plan";

function headlineText({ before, after }: NonNullable<ImportPlan["headline"]>): string {
  const figure = (value: number): string => shownNumber(value, { decimals: 2 });
  const now = `${figure(after.value)} in ${after.period}`;
  if (!before || (before.period === after.period && before.value === after.value)) return `${after.label}: ${now}`;
  return `${after.label}: ${figure(before.value)} in ${before.period} → ${now}`;
}

/** The sheets of this file's workbook that no tab reads yet. */
function unreadSheets({ workbook, reading }: FilePlan, plans: FilePlan[]): string[] {
  const read = plans.filter((plan) => plan.workbook === workbook).map((plan) => plan.reading?.settings.sheet);
  return reading?.preview.sheets.filter((sheet) => !read.includes(sheet)) ?? [];
}

function Outcome({ planning }: { planning: Planning }): JSX.Element {
  const { plan, stopped } = planning;
  if (stopped)
    return (
      <>
        <span role="status" className="tone-muted">
          The reading was stopped.
        </span>
        <Button onClick={planning.resume}>Read again</Button>
      </>
    );
  const waiting = plan?.files.filter(needsAttention) ?? [];
  return (
    <span role="status" className="tone-muted">
      {waiting.length > 0 &&
        `${waiting.length === 1 ? `${waiting[0].name} needs` : `${waiting.length} files need`} your attention.`}
      {plan?.ready && !plan.whole && "Reading to the end, to find what changes…"}
      {plan?.headline && headlineText(plan.headline)}
    </span>
  );
}

/** What has been decided for all the files already. */
export type Preset = Omit<ImportItem, "file">;

interface Props {
  chosen: ChosenFile[];
  preset?: Preset;
  close: () => void;
}

export function ImportDialog({ chosen, preset, close }: Props): JSX.Element {
  const [files, setFiles] = useState(chosen);
  const [items, setItems] = useState<ImportItem[]>(() => chosen.map(({ handle }) => ({ file: handle, ...preset })));
  const [picked, setPicked] = useState<string>();
  const planning = usePlan(items);
  const { plan, busy } = planning;
  const body = useRef<HTMLDivElement>(null);
  const plans = plan?.files ?? [];
  const listed = files.filter(({ handle }) => items.some(({ file }) => file === handle));
  const item =
    [picked, plans.find(needsAttention)?.file]
      .flatMap((handle) => items.find(({ file }) => file === handle) ?? [])
      .at(0) ?? items[0];
  const shown = plans.find(({ file }) => file === item.file);
  const otherSheets = shown ? unreadSheets(shown, plans) : [];
  // What an import does to an open project is shown before it can be applied.
  const ready = plan !== undefined && plan.ready && !planning.stopped && (plan.whole || !isProjectOpen());

  // The focus goes to what is wanted next. Left on Cancel, Enter would throw the import away.
  useEffect(() => {
    if (!body.current || body.current.contains(document.activeElement)) return;
    const next = ready ? "[type=submit]" : ".question";
    body.current.closest("form")?.querySelector<HTMLElement>(next)?.focus();
  }, [ready, plan]);

  function add(more: ChosenFile[]): void {
    setFiles((old) => [...old, ...more]);
    setItems((old) => [...old, ...more.map(({ handle }) => ({ file: handle }))]);
    if (more.length > 0) setPicked(more[0].handle);
  }

  function fixFile(name: string, fix: FixedSettings): void {
    const { file, fixed, choices } = plans.find((one) => one.name === name)!;
    setItems(items.map((one) => (one.file === file ? { file, choices, fixed: withChoice(fixed, fix) } : one)));
  }

  async function apply(): Promise<void> {
    if (!(await planning.settled())) return;
    const { summary, weightSet } = await ask("import.apply", { items });
    close();
    if (weightSet !== null) useApp.setState({ weightSet });
    if (plans.every(({ reading }) => reading?.settings.holds.includes("table"))) showView("table");
    notify(`${summary.replace("Import", "Imported")}.`);
  }

  return (
    <Dialog
      size="full"
      title={items.length === 1 ? "Import" : `Import ${counted(items.length, "file")}`}
      onClose={close}
      action={{ label: "Import", disabled: !ready, run: apply }}
      extra={<Outcome planning={planning} />}
    >
      <Tabs.Root
        ref={body}
        className="import-dialog"
        aria-busy={busy}
        value={item.file}
        onValueChange={setPicked}
        onDrop={({ dataTransfer }) =>
          attempt(
            host
              .adoptFiles([...dataTransfer.files])
              .then(openFiles)
              .then(add),
          )
        }
      >
        <div className="import-bar">
          <FileTabs files={listed} plans={plans} />
          {otherSheets.length > 0 && (
            <Select
              inline
              label="Add a sheet"
              value={null}
              options={otherSheets.map((sheet): Option<string | null> => ({ value: sheet, label: sheet }))}
              onChange={(sheet) =>
                attempt(ask("import.addSheet", { file: item.file, sheet: sheet! }).then((added) => add([added])))
              }
            />
          )}
          <Button icon={Plus} onClick={() => attempt(host.chooseFiles("import").then(openFiles).then(add))}>
            Add files…
          </Button>
          {items.length > 1 && (
            <Button icon={X} onClick={() => setItems(items.filter((other) => other !== item))}>
              Leave this file out
            </Button>
          )}
        </div>
        <Tabs.Content key={item.file} value={item.file} className="import-file" tabIndex={-1}>
          {shown && (
            <FilePanel
              plan={shown}
              item={item}
              whole={plan!.whole}
              onChange={(changed) => {
                setPicked(item.file);
                setItems(items.map((other) => (other === item ? changed : other)));
              }}
            />
          )}
        </Tabs.Content>
        <ProblemList problems={plan?.problems} />
        {plan && <Consequences plan={plan} onFix={fixFile} />}
      </Tabs.Root>
    </Dialog>
  );
}
