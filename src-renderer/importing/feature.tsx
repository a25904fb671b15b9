import type { Feature } from "../shell/feature";

export const importingFeature: Feature = {};
