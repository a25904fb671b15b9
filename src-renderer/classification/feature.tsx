import type { Feature } from "../shell/feature";
import { ClassificationView } from "./ClassificationView";
import { commands } from "./commands";
import { ProblemCount, ProblemsPanel } from "./Problems";

export const classificationFeature: Feature = {
  view: { id: "classification", title: "Classification", Content: ClassificationView },
  commands,
  StatusItem: ProblemCount,
  Panel: ProblemsPanel,
};
