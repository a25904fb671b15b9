import { ChevronLeft, ChevronRight, X } from "lucide-react";
import { type JSX, useState } from "react";
import type { HistoryFilter } from "../../src-main/contract/review";
import { shownTime } from "../files/shown-time";
import { decimalMark } from "../shell/locale";
import { useAnswer } from "../shell/use-answer";
import { showLowerPanel, useLowerPanels } from "../shell/window-size";
import { focusGrid } from "../tree-grid/active-grid";
import { useSelectedNode } from "../tree-grid/memory";
import { IconButton } from "../ui/Button";
import { Checkbox } from "../ui/Field";
import { OldAndNew, Reason, Revert } from "./history-parts";
import { useHistoryFilter } from "./state";

const CHANGES_IN_A_PAGE = 50;

function close(): void {
  showLowerPanel("history", false);
  focusGrid();
}

function OpenPanel(): JSX.Element {
  const { byNode, weightsOnly, withoutReason } = useHistoryFilter();
  const selected = useSelectedNode();
  const filter: HistoryFilter = { node: byNode ? selected : null, weightsOnly, withoutReason };
  const [paging, setPaging] = useState({ filter: "", skip: 0 });
  const skip = paging.filter === JSON.stringify(filter) ? paging.skip : 0;
  const turnPage = (by: number): void =>
    setPaging({ filter: JSON.stringify(filter), skip: skip + by * CHANGES_IN_A_PAGE });
  const { answer } = useAnswer("review.history", { filter, skip, count: CHANGES_IN_A_PAGE, decimalMark });
  const set = useHistoryFilter.setState;
  return (
    <section className="history-panel" aria-label="History">
      <div className="toolbar">
        <h2>History</h2>
        <Checkbox label="Selected row only" checked={byNode} onChange={(on) => set({ byNode: on })} />
        <Checkbox label="Weights only" checked={weightsOnly} onChange={(on) => set({ weightsOnly: on })} />
        <Checkbox label="With no reason" checked={withoutReason} onChange={(on) => set({ withoutReason: on })} />
        <span className="spacer" />
        <IconButton icon={ChevronLeft} label="Newer changes" disabled={skip === 0} onClick={() => turnPage(-1)} />
        <IconButton icon={ChevronRight} label="Older changes" disabled={!answer?.more} onClick={() => turnPage(1)} />
        <IconButton icon={X} label="Close the history" onClick={close} />
      </div>
      <div className="history-rows" key={skip}>
        <table className="plain-table">
          <thead>
            <tr>
              {["When", "Who", "Change", "Old and new", "Reason", "Revert"].map((header) => (
                <th key={header}>{header}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {answer?.entries.map((entry) => (
              <tr key={entry.id}>
                <td className="tone-muted">{shownTime(entry.when)}</td>
                <td>{entry.who}</td>
                <td>{entry.summary}</td>
                <td>
                  <OldAndNew entry={entry} node={filter.node} />
                </td>
                <td>
                  <Reason entry={entry} />
                </td>
                <td>
                  <Revert entry={entry} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        {answer?.entries.length === 0 && <p className="tone-muted">No change to show.</p>}
      </div>
    </section>
  );
}

export function HistoryPanel(): JSX.Element | null {
  return useLowerPanels((panels) => panels.history) ? <OpenPanel /> : null;
}
