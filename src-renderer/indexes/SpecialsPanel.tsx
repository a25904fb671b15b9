import { Pencil, Plus, Trash2 } from "lucide-react";
import type { JSX } from "react";
import type { IndexesOverview } from "../../src-main/contract/indexes-answers";
import { ask, attempt } from "../shell/ask";
import { counted } from "../shell/locale";
import { Button, IconButton } from "../ui/Button";
import { NodeLink } from "./NodeLink";
import { editSpecial } from "./SpecialDialog";

const MOST_CODES = 8;

export function SpecialsPanel({ overview: { specials } }: { overview: IndexesOverview }): JSX.Element {
  return (
    <>
      <small className="tone-muted">
        Each is an index of some leaves alone, after imputation on the whole tree. They stand under the tree, and are
        exported with it.
      </small>
      <ul className="index-items">
        {specials.map((special) => {
          const { id, row, name, mode, nodes, leaves } = special;
          const codes = nodes.slice(0, MOST_CODES).map(({ code }) => code);
          return (
            <li key={id}>
              <div>
                <NodeLink node={{ id: row, code: name, label: "" }} />
                <small className="tone-muted">
                  {counted(leaves, "leaf", "leaves")}: {mode === "include" ? "only" : "all but"} {codes.join(", ")}
                  {nodes.length > MOST_CODES && "…"}
                </small>
              </div>
              <IconButton icon={Pencil} label={`Change ${name}`} onClick={() => attempt(editSpecial(special))} />
              <IconButton
                icon={Trash2}
                label={`Remove ${name}`}
                onClick={() => attempt(ask("indexes.removeSpecial", { id }))}
              />
            </li>
          );
        })}
      </ul>
      <Button icon={Plus} onClick={() => attempt(editSpecial())}>
        Add a special aggregate…
      </Button>
    </>
  );
}
