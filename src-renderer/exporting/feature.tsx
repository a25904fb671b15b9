import type { Feature } from "../shell/feature";

export const exportingFeature: Feature = {};
