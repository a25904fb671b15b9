import type { JSX } from "react";
import type { DoubtfulFigure } from "../../src-main/contract/doubtful-figure";
import type { Block, GridQuery } from "../../src-main/contract/grid";
import type { DecimalMark } from "../../src-main/contract/number-format";
import { Cancelled } from "../../src-main/contract/problem";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { Dialog } from "../ui/Dialog";
import { Question } from "../ui/Question";

interface Props {
  figure: DoubtfulFigure;
  close: (mark?: DecimalMark) => void;
}

/** The outcomes hold no mark themselves, since either could be misread here too. */
function PasteMarkDialog({ figure: { text, values }, close }: Props): JSX.Element {
  const [written, other, name] = text.includes(",") ? ([",", ".", "comma"] as const) : ([".", ",", "point"] as const);
  const whole = Math.floor(values[written]);
  return (
    <Dialog title="How are these figures written?" onClose={() => close()}>
      <Question
        message={`“${text}” can be read in two ways. Your answer holds for all that is pasted.`}
        answers={[
          {
            label: `The ${name} marks decimals`,
            outcome: whole === values[written] ? `It is ${whole}` : `It is between ${whole} and ${whole + 1}`,
            give: () => close(written),
          },
          { label: `The ${name} marks thousands`, outcome: `It is ${values[other]}`, give: () => close(other) },
        ]}
      />
    </Dialog>
  );
}

/** The decimal mark to read a paste with. The user is asked where its figures do not tell. */
export async function markOfPaste(pasting: { query: GridQuery; block: Block; text: string }): Promise<DecimalMark> {
  const figure = await ask("grid.checkPaste", pasting);
  return figure ? askForMark(figure) : pasting.query.decimalMark;
}

export async function askForMark(figure: DoubtfulFigure): Promise<DecimalMark> {
  const mark = await openDialog<DecimalMark>((close) => <PasteMarkDialog figure={figure} close={close} />);
  if (!mark) throw new Cancelled();
  return mark;
}
