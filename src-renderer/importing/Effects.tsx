import type { JSX } from "react";
import type { Choices } from "../../src-main/contract/import-choices";
import { chosenOption, type ImportEffect, type FilePlan } from "../../src-main/contract/importing-plan";
import { counted } from "../shell/locale";
import { Checkbox, TextField } from "../ui/Field";
import { ProblemList } from "../ui/ProblemList";
import { Select } from "../ui/Select";
import { Guess } from "./Guess";

const KINDS: Record<ImportEffect["kind"], { name: string; tone: string }> = {
  added: { name: "Added", tone: "good" },
  changed: { name: "Changed", tone: "accent" },
  removed: { name: "Removed", tone: "bad" },
  unmatched: { name: "Unmatched", tone: "warning" },
  kept: { name: "Kept", tone: "muted" },
};

function EffectLine({ effect: { kind, text, examples, more } }: { effect: ImportEffect }): JSX.Element {
  return (
    <li>
      <span className={`badge tone-${KINDS[kind].tone}`}>{KINDS[kind].name}</span>{" "}
      {examples.length <= 1 ? (
        <span>{[text, ...examples].join(": ")}</span>
      ) : (
        <details>
          <summary>{text}</summary>
          <ul className="tone-muted">
            {examples.map((example, i) => (
              <li key={i}>{example}</li>
            ))}
            {more > 0 && <li>And {counted(more, "more", "more")}</li>}
          </ul>
        </details>
      )}
    </li>
  );
}

function Breaks({ breaks, choose }: { breaks: NonNullable<FilePlan["breaks"]> } & Pick<Props, "choose">): JSX.Element {
  const codes = breaks.flatMap(({ code, chosen }) => (chosen ? code : []));
  return (
    <div className="scroll-box stack" tabIndex={0} role="group" aria-label="Breaks">
      {breaks.map(({ code, text, chosen }) => (
        <Checkbox
          key={text}
          label={text}
          checked={chosen}
          onChange={(on) => choose({ breakCodes: on ? [...codes, code] : codes.filter((other) => other !== code) })}
        />
      ))}
    </div>
  );
}

interface Props {
  plan: FilePlan;
  choices: Choices;
  choose: (choices: Choices) => void;
}

/** Where the file's contents go, and what that does to the project. */
export function Effects({ plan, choices, choose }: Props): JSX.Element | null {
  const decisions = plan.decisions.filter(({ chosen }) => chosen >= 0);
  if (decisions.length + plan.effects.length === 0) return null;
  return (
    <section className="import-effects" aria-label="What changes in the project">
      <h3>What changes in the project</h3>
      {decisions.length > 0 && (
        <div className="import-decisions">
          {decisions.map(({ label, options, chosen }, i) => {
            const own = chosenOption(options, choices);
            return (
              <Guess key={`${label} ${i}`} label={label} guessed={own < 0}>
                <Select
                  label={label}
                  value={own < 0 ? chosen : own}
                  options={options.map((option, value) => ({ value, label: option.label }))}
                  onChange={(option) => choose(options[option].choose)}
                />
              </Guess>
            );
          })}
          {plan.start !== null && (
            <Guess label="First period" guessed={choices.start === undefined}>
              <TextField
                label="First period"
                maxLength={100}
                value={choices.start ?? plan.start}
                onChange={(start) => choose({ start })}
              />
            </Guess>
          )}
        </div>
      )}
      {decisions.flatMap(({ label, cause, options, chosen, proposed }) =>
        proposed === undefined || chosenOption(options, choices) >= 0 || chosen === proposed ? (
          []
        ) : (
          <ProblemList
            key={label}
            notes
            problems={[{ message: cause!, offers: [options[proposed]] }]}
            onOffer={(offer) => choose(offer.choose!)}
          />
        ),
      )}
      {plan.breaks && plan.breaks.length > 1 && <Breaks breaks={plan.breaks} choose={choose} />}
      <ul>
        {plan.effects.map((effect, i) => (
          <EffectLine key={i} effect={effect} />
        ))}
      </ul>
    </section>
  );
}
