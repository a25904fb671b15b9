import type { Feature } from "../shell/feature";
import { ClassificationView } from "./ClassificationView";
import { commands } from "./commands";
import { FactsSection, LifeSection } from "./FactsSection";
import { IndexSection } from "./IndexSection";
import { ProblemCount, ProblemsPanel } from "./Problems";

export const classificationFeature: Feature = {
  view: { id: "classification", title: "Classification", Content: ClassificationView },
  commands,
  inspector: [
    { title: "Index", views: ["classification", "review"], Content: IndexSection },
    { title: "Life", views: ["classification", "review", "indexes"], Content: LifeSection },
    { title: "Place and weight", views: ["classification"], Content: FactsSection },
  ],
  StatusItem: ProblemCount,
  Panel: ProblemsPanel,
};
