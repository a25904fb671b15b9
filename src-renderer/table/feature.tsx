import type { Feature } from "../shell/feature";

export const tableFeature: Feature = {};
