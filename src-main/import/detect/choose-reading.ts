import { type FixedSettings, type Question, withChoice } from "../../contract/import-settings";
import { folded } from "../cells/text";
import type { Head } from "../rows";
import { doubtOf, verdictsOn } from "./checks";
import { askWhatTableHolds } from "./plain-table";
import { type Plan, planOf, type NamedRows } from "./plan";
import { namesOf } from "./profile";
import { PROPOSERS } from "./proposers";
import { DOUBT, type Proposal, tryReading, type Verdict } from "./trial";

/** One mended fault may bring another to light, as a column of codes does whose prefixes then mislead. */
const MOST_ROUNDS = 4;
/** Readings whose doubts differ by no more than this are close. */
const CLOSE = DOUBT.slight;

export interface ChosenReading {
  plan: Plan;
  /** What its names show, and the readings that were turned down, each with its worst fault. */
  reasons: string[];
}

/** Whether a proposal would undo a setting that stands, or give a role that has been given. */
function contradicts({ roles: proposed = [], ...fix }: FixedSettings, settings: FixedSettings): boolean {
  const named = settings.roles ?? [];
  return (
    Object.keys(fix).some((setting) => setting in settings) ||
    proposed.some(({ column, role }) =>
      named.some(
        (other) =>
          folded(other.column) === folded(column) || (other.role === role && role !== "ignore" && role !== "attribute"),
      ),
    )
  );
}

const worstOf = (verdicts: Verdict[]): Verdict | undefined =>
  verdicts.filter(({ doubt }) => doubt > 0).sort((a, b) => b.doubt - a.doubt)[0];

function questionBetween({ label, fix, instead }: Proposal, fault: Verdict): Question {
  return {
    setting: Object.keys(fix)[0] as Question["setting"],
    message: `The table can be read in two ways. ${fault.words}`,
    choices: [{ label, fix }, instead!],
  };
}

function evidenceOfNames({ frame: { columns }, roles, layout }: Plan): string[] {
  const used = columns.filter(({ at }) => roles[at] !== "ignore" && roles[at] !== "attribute");
  const named = layout === "turned" ? [] : used.filter(({ hint }) => hint !== null);
  const dated = used.filter(({ period }) => period !== null);
  return [
    ...(named.length > 0 ? [`These names are usual for their roles: ${namesOf(named, 8)}.`] : []),
    ...(dated.length > 1 ? [`Periods head the columns ${namesOf(dated, 3)}.`] : []),
    ...(layout === "turned" ? ["Each row has a period, and each column of figures is a series."] : []),
  ];
}

/** Starts from what the names of the columns suggest, and takes each proposal that the checks show to be better. */
export function chooseReading(table: NamedRows, head: Head, fixed: FixedSettings): ChosenReading {
  let settings = fixed;
  let plan = planOf(table, settings, head);
  const reasons = new Set<string>();
  const taken: Proposal[] = [];
  let question: Question | undefined;
  for (let round = 0; round < MOST_ROUNDS && !question; round++) {
    // 1. Propose. Most files get no proposal, and are not tried at all.
    const proposals = PROPOSERS.flatMap((propose) => propose(plan)).filter(({ fix }) => !contradicts(fix, settings));
    if (proposals.length === 0) break;

    // 2. Check each on the first rows.
    const trial = tryReading(table, head, settings);
    const present = verdictsOn(trial);
    const fault = worstOf(present);
    if (!fault || doubtOf(present) <= 0) break;
    const rivals = proposals
      .map((proposal) => {
        const rival = tryReading(table, head, withChoice(settings, proposal.fix));
        const verdicts = verdictsOn(rival);
        const bothWork = trial.problems.length + rival.problems.length === 0;
        return { proposal, verdicts, bothWork, gain: doubtOf(present) - doubtOf(verdicts) };
      })
      .sort((a, b) => b.gain - a.gain);

    // 3. Choose, or ask.
    const [{ proposal, gain, bothWork }] = rivals;
    for (const rival of rivals.filter((other) => other.gain < 0))
      reasons.add(`Tried and turned down: “${rival.proposal.label}”. ${worstOf(rival.verdicts)!.words}`);
    if (gain >= 0 && gain <= CLOSE && bothWork && proposal.instead) question = questionBetween(proposal, fault);
    else if (gain <= CLOSE) break;
    else {
      reasons.add(`The names of the columns suggested another reading, which was turned down. ${fault.words}`);
      taken.push(proposal);
      settings = withChoice(settings, proposal.fix);
      plan = planOf(table, settings, head);
    }
  }
  for (const { note, instead, isDoubtful } of taken)
    plan.findings.note(note, { ...(instead && { offers: [instead] }), ...(isDoubtful && { warning: true }) });
  if (!fixed.holds && plan.holds.includes("table"))
    askWhatTableHolds(plan, (fix) => tryReading(table, head, withChoice(fixed, fix)));
  if (question) plan.findings.ask(question);
  return { plan, reasons: [...evidenceOfNames(plan), ...reasons] };
}
