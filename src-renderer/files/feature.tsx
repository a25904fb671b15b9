import type { Feature } from "../shell/feature";

export const filesFeature: Feature = {};
