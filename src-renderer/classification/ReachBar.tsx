import type { JSX } from "react";
import { counted } from "../shell/locale";
import { useApp, useChosenSet } from "../shell/state";
import { Checkbox } from "../ui/Field";
import { basketCount, useReach } from "./reach";

interface Props {
  retired: boolean;
  onRetired: (shown: boolean) => void;
}

/** Says which baskets a change of structure would reach, where that is not simply all. */
export function ReachBar({ retired, onRetired }: Props): JSX.Element | null {
  const baskets = useApp(basketCount);
  const { name, basket, start, reach } = useChosenSet("name", "basket", "start", "reach");
  const several = baskets > 1;
  const { history } = useReach();
  if (!several && reach > 0) return null;
  const earlier = baskets - reach;
  const kept =
    earlier > 0 ? ` ${counted(earlier, "earlier basket stays as it is", "earlier baskets stay as they are")}.` : "";
  return (
    <div className={history ? "toolbar reach-bar correcting" : "toolbar reach-bar"}>
      <span role="note" aria-label="Reach of changes">
        {history
          ? "Changes of structure correct every basket. You will first see the figures that each would revise."
          : basket
            ? `Changes of structure apply from ${start ?? "the first period"} on.${kept}`
            : `Changes of structure apply to the scenario ${name} alone.`}
      </span>
      <span className="spacer" />
      {several && (
        <>
          <Checkbox label="Show retired rows" checked={retired} onChange={onRetired} />
          <Checkbox label="Correct history" checked={history} onChange={(on) => useApp.setState({ history: on })} />
        </>
      )}
    </div>
  );
}
