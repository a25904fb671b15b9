import { ImageDown } from "lucide-react";
import { type JSX, type ReactNode, useEffect } from "react";
import { refreshMenus } from "../shell/commands";
import { CommandButton } from "../shell/CommandButton";
import { Notes } from "../ui/ProblemList";
import { Breadcrumb, type ChartPlace, pathOf } from "./Breadcrumb";
import type { Picture } from "./save-picture";
import { useCharts } from "./state";

interface Props {
  place: ChartPlace;
  select: (node: number | null) => void;
  explanation: string | null;
  /** Null where there is nothing to draw. */
  picture: Picture | null;
  list: ReactNode;
  pending: boolean;
  children: ReactNode;
}

/** What stands around every chart: the way back up, the buttons that save it, an explanation and its figures. */
export function ChartFrame({ place, select, explanation, picture, list, pending, children }: Props): JSX.Element {
  useEffect(() => {
    function offer(shown: Picture | null): void {
      useCharts.setState({ picture: shown });
      refreshMenus();
    }
    offer(picture && { ...picture, explanation });
    return () => offer(null);
  }, [picture, explanation]);

  return (
    <div className="chart-frame" aria-busy={pending}>
      <div className="chart-main">
        <div className="chart-heading">
          <div>
            {pathOf(place).length > 0 ? <Breadcrumb place={place} select={select} /> : <h2>{picture?.title}</h2>}
            <small className="tone-muted">{picture?.subtitle}</small>
          </div>
          <CommandButton id="export.chart.png" icon={ImageDown}>
            PNG
          </CommandButton>
          <CommandButton id="export.chart.svg" icon={ImageDown}>
            SVG
          </CommandButton>
        </div>
        {picture && explanation && <Notes notes={[explanation]} />}
        <div className="chart-drawing">{children}</div>
      </div>
      {list}
    </div>
  );
}
