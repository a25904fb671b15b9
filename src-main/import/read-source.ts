import type { Content, FixedSettings, ImportSettings } from "../contract/import-settings";
import { type Problem, Refusal, type ReportProgress } from "../contract/problem";
import { isNumeric } from "./detect/frame";
import { type Plan, planOf } from "./detect/plan";
import { type ChosenTable, chooseTable } from "./detect/table";
import { layoutText, plainPreview, previewOf, skipPreamble } from "./preview";
import { type Outcome, readContents } from "./read/contents";
import type { Contents, Reading } from "./reading";
import { type Head, headOf, shortened } from "./rows";
import type { TableSource } from "./source";

export interface ReadSourceOptions {
  /** Stop early, for a preview that keeps up with the user. */
  quick?: boolean;
  report?: ReportProgress;
}

const QUICK = { rows: 20_000, cells: 300_000 };

const NO_CONTENTS: Contents = {
  classification: null,
  versions: [],
  weights: [],
  indexes: null,
  prices: null,
  table: null,
  origin: null,
};

const DEFAULTS: ImportSettings = {
  holds: ["table"],
  encoding: "utf-8",
  separator: ",",
  decimalMark: ".",
  sheet: null,
  headerRow: 1,
  skipRows: [],
  layout: "list",
  roles: [],
  shape: "flat",
  widths: [1],
  splitAt: ".",
  qualify: false,
  codeInLabel: false,
  filters: [],
  mainWeights: null,
  frequency: null,
  dateOrder: null,
  indexKind: "fixed-base",
  scale: 100,
  zeroIsMissing: false,
  debits: null,
  keepTotals: false,
};

const NEVER_DETECTED: (keyof ImportSettings)[] = [
  "skipRows",
  "widths",
  "splitAt",
  "filters",
  "zeroIsMissing",
  "debits",
  "keepTotals",
];

/** FNV-1a, twice over with different primes, which is short and needs no library loaded. */
function signatureOf(text: string): string {
  const hashWith = (prime: number): string => {
    let hash = 0x811c9dc5;
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), prime);
    return (hash >>> 0).toString(16).padStart(8, "0");
  };
  return hashWith(0x01000193) + hashWith(0x5bd1e995);
}

function planned({ frame, holds, layout, decimalMark, roles }: Plan): FixedSettings {
  const named = frame.columns.map(({ name, at }) => ({ column: name, role: roles[at] }));
  return { holds, layout, decimalMark, headerRow: frame.header?.line ?? 0, roles: named };
}

function unreadIn({ holds, roles, seriesRows, frame }: Plan): Content[] {
  const weights = !holds.includes("prices") && (roles.includes("weight") || seriesRows?.weights !== undefined);
  const indexes = frame.columns.some((column) => roles[column.at] === "ignore" && column.period && isNumeric(column));
  const found: Content[] = [...(weights ? ["weights" as const] : []), ...(indexes ? ["indexes" as const] : [])];
  return found.filter((content) => !holds.includes(content));
}

/**
 * Detects what `fixed` leaves open and reads the file. Content that cannot be read is never thrown: it comes back as
 * problems and questions, beside as much of a preview as could be made.
 */
export async function readSource(
  source: TableSource,
  given: FixedSettings = {},
  options: ReadSourceOptions = {},
): Promise<Reading> {
  const fixed: FixedSettings = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  let table: ChosenTable | undefined;
  let head: Head | undefined;
  let plan: Plan | undefined;
  let outcome: Outcome | undefined;
  let refused: Problem[] = [];
  try {
    table = await chooseTable(source, fixed);
    const { rows } = table;
    head = headOf(rows);
    // Detection may go through the whole file before reading does, and can be cancelled there too.
    const watched: typeof rows = {
      ...rows,
      scan: (visit, report) => rows.scan(visit, report ?? (() => options.report?.(0))),
    };
    plan = planOf({ ...table, rows: options.quick ? shortened(watched, QUICK) : watched }, fixed, head);
    if (fixed.headerRow && !plan.frame.header)
      plan.findings.problem("This line is empty or beyond the table's start, so it cannot be the header.", {
        line: fixed.headerRow,
      });
    skipPreamble(plan);
    outcome = readContents(plan, options.report);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refused = error.problems;
  }

  const whole = outcome?.whole ?? true;
  const problems = [...(plan?.findings.problems() ?? []), ...refused];
  const located = table && { encoding: table.encoding, separator: table.separator || ",", sheet: table.sheet };
  const settings = { ...DEFAULTS, ...fixed, ...located, ...(plan && planned(plan)), ...outcome?.found };
  return {
    ...NO_CONTENTS,
    ...(problems.length === 0 && outcome?.contents),
    settings,
    guessed: (Object.keys(DEFAULTS) as (keyof ImportSettings)[]).filter(
      (name) => !(name in fixed) && !NEVER_DETECTED.includes(name),
    ),
    unread: plan ? unreadIn(plan) : [],
    questions: plan?.findings.questions ?? [],
    problems,
    notes: [...(table?.notes ?? []), ...(plan?.findings.notes() ?? [])],
    preview: {
      format: source.format,
      sheets: source.format === "workbook" ? source.sheets.map(({ name }) => name) : [],
      ...(plan && head ? previewOf(plan, head) : plainPreview(head)),
    },
    signature: signatureOf(`${source.format}\n${plan ? layoutText(plan) : source.name}`),
    whole,
  };
}
