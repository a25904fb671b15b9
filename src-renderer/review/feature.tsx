import type { Feature } from "../shell/feature";
import { reviewCommands } from "./commands";
import { HistoryPanel } from "./HistoryPanel";
import { FiguresSection, NotesAndHistory } from "./inspector-sections";
import { ProgressStatus } from "./ProgressStatus";
import { ReviewView } from "./ReviewView";

export const reviewFeature: Feature = {
  view: { id: "review", title: "Review", Content: ReviewView },
  commands: reviewCommands,
  inspector: [
    { title: "Comparison", views: ["review"], Content: FiguresSection },
    { title: "Notes and history", views: ["classification", "review"], Content: NotesAndHistory },
  ],
  StatusItem: ProgressStatus,
  Panel: HistoryPanel,
};
