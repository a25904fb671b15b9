import type { AppCommand, Feature } from "../shell/feature";
import { hasSeries, showView } from "../shell/state";
import { selectedNodes } from "../tree-grid/active-grid";
import { selectedNode } from "../tree-grid/memory";
import { ChartsView } from "./ChartsView";
import { savePicture } from "./save-picture";
import { useCharts } from "./state";

const pictureCommands = (["png", "svg"] as const).map((format): AppCommand => ({
  id: `export.chart.${format}`,
  title: `Chart as ${format.toUpperCase()}…`,
  menu: "Export",
  group: "chart",
  views: ["charts"],
  enabled: () => useCharts.getState().picture !== null,
  run: () => savePicture(useCharts.getState().picture!, format),
}));

export const chartsFeature: Feature = {
  view: { id: "charts", title: "Charts", Content: ChartsView },
  commands: [
    ...pictureCommands,
    {
      id: "charts.selectedLines",
      title: "Chart the selected indexes",
      menu: "Index",
      group: "chart",
      views: ["classification", "review", "indexes"],
      context: true,
      enabled: () => hasSeries() && selectedNode() !== null,
      async run() {
        useCharts.setState({ kind: "lines", chosen: await selectedNodes() });
        showView("charts");
      },
    },
  ],
};
