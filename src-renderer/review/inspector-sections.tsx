import type { JSX } from "react";
import type { NodeNote } from "../../src-main/contract/review-answers";
import { LONGEST_NOTE } from "../../src-main/contract/review-terms";
import { shownTime } from "../files/shown-time";
import { ask } from "../shell/ask";
import { decimalMark } from "../shell/locale";
import { hasSeveralSets, useApp } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { Facts } from "../ui/Facts";
import { OldAndNew, Reason, Revert } from "./history-parts";
import { SavedInput } from "./SavedInput";
import { showHistory, useReviewView } from "./state";

const LATEST_CHANGES = 4;

export function FiguresSection({ node }: { node: number }): JSX.Element | null {
  const { answer } = useAnswer("review.figures", { view: useReviewView(), node, decimalMark });
  if (!answer?.length) return null;
  return <Facts facts={answer.map(({ name, text, tip }) => [name, text, tip])} />;
}

function Note({ note: { weightSet, setName, node, text, signedOff } }: { note: NodeNote }): JSX.Element {
  const severalSets = useApp(hasSeveralSets);
  return (
    <SavedInput
      label={`Note in ${setName}`}
      placeholder={signedOff ? "No note" : severalSets ? `Add a note in ${setName}` : "Add a note"}
      title={text}
      value={text}
      maxLength={LONGEST_NOTE}
      readOnly={signedOff}
      save={(typed) => ask("review.setNote", { weightSet, node, text: typed })}
    />
  );
}

export function NotesAndHistory({ node }: { node: number }): JSX.Element {
  const { weightSet } = useReviewView();
  const { answer: note } = useAnswer("review.note", { weightSet, node });
  const filter = { node, weightsOnly: false, withoutReason: false };
  const { answer: history } = useAnswer("review.history", { filter, skip: 0, count: LATEST_CHANGES, decimalMark });
  return (
    <>
      {note && <Note key={`${note.weightSet} ${note.node}`} note={note} />}
      {history?.entries.map((entry) => (
        <div key={entry.id} className="history-entry">
          <div>
            <p>{entry.summary}</p>
            <OldAndNew entry={entry} node={node} />
            <small className="tone-muted">
              {entry.who}, {shownTime(entry.when)}
            </small>
          </div>
          <Revert entry={entry} />
          {(entry.lacksReason || entry.reason) && <Reason entry={entry} />}
        </div>
      ))}
      {history?.more && (
        <button type="button" className="link" onClick={() => showHistory({ byNode: true })}>
          Show the whole history of this row
        </button>
      )}
    </>
  );
}
