import type { Feature } from "../shell/feature";

export const indexesFeature: Feature = {};
