import type { Feature } from "../shell/feature";

export const chartsFeature: Feature = {};
