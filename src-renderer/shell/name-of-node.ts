import { repeatsLabel } from "../../src-main/contract/node-names";
import type { NodeTitle } from "../../src-main/contract/project";

export const nameOfNode = ({ code, label }: NodeTitle): string =>
  label === "" || repeatsLabel(code, label) ? label || code : `${code} ${label}`;
