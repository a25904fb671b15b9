import type { JSX, ReactNode } from "react";
import type { Preview } from "../../src-main/contract/classification-answers";
import { shownNumber } from "../shell/locale";
import type { Previewed } from "../shell/use-answer";
import { Notes, ProblemList } from "../ui/ProblemList";

const INDENT_PIXELS = 16;
/** Past this depth the indent stops growing, so that the name stays in view. */
const DEEPEST_INDENT = 12;

interface Props {
  preview: Previewed<Preview>;
  /** What is needed while nothing has been asked. */
  waiting?: string;
  /** Shown in place of the plain list of problems. */
  children?: ReactNode;
}

/** The tree as a dialog would leave it, or why it cannot. */
export function TreePreview({ preview, waiting, children }: Props): JSX.Element {
  const { answer, problems, pending } = preview;
  return (
    <section className="stack tree-preview" aria-label="Preview" aria-busy={pending}>
      <strong role="status">{answer?.summary ?? "Preview"}</strong>
      {children ?? <ProblemList problems={problems} />}
      <div className="scroll-box" tabIndex={0} role="group" aria-label="Rows of the preview">
        {!answer && !problems && <p className="tone-muted">{waiting}</p>}
        {answer && (
          <table className="plain-table">
            <thead>
              <tr>
                <th>Code and name</th>
                <th className="figure">Weight</th>
              </tr>
            </thead>
            <tbody>
              {answer.rows.map(({ depth, code, label, weight, kind, position }, i) => (
                <tr key={i} className={`preview-${kind}`}>
                  <td style={{ paddingLeft: 8 + Math.min(depth, DEEPEST_INDENT) * INDENT_PIXELS }}>
                    {position !== undefined && <span className="badge">#{position}</span>}
                    {kind === "new" && <span className="tone-accent">+</span>}
                    {code !== label && <span className="tone-muted">{code}</span>}
                    <span>{kind === "more" ? `… ${label}` : label}</span>
                  </td>
                  <td className="figure">{shownNumber(weight, { decimals: answer.decimals })}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
      <Notes notes={answer?.notes} />
    </section>
  );
}
