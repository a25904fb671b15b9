import { ArrowLeft } from "lucide-react";
import type { JSX } from "react";
import { attempt } from "../shell/ask";
import { CommandButton } from "../shell/CommandButton";
import { GridToolbar } from "../tree-grid/GridToolbar";
import { TreeGrid } from "../tree-grid/TreeGrid";
import { Button } from "../ui/Button";
import { revealAmongIndexes } from "./state";

/** A leaf's products by period, in place of the indexes. The children are the buttons of the panels. */
export function QuotesGrid({ node, children }: { node: number; children: JSX.Element }): JSX.Element {
  return (
    <div className="indexes-figures">
      <GridToolbar>
        <Button icon={ArrowLeft} onClick={() => attempt(revealAmongIndexes(node))}>
          All indexes
        </Button>
        <span className="spacer" />
        {children}
      </GridToolbar>
      <div className="toolbar">
        <span className="tone-muted">
          The leaf’s index, over its prices. Type over a price, or delete it for a blank.
        </span>
        <span className="spacer" />
        <CommandButton id="prices.leaveOut">Leave out</CommandButton>
        <CommandButton id="prices.restore">Restore</CommandButton>
      </div>
      <TreeGrid view={{ name: "quotes", node }} tree="quotes" label="Prices" firstColumn="last" />
    </div>
  );
}
