import type { Feature } from "../shell/feature";

export const classificationFeature: Feature = {};
