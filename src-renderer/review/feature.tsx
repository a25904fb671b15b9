import type { Feature } from "../shell/feature";

export const reviewFeature: Feature = {};
