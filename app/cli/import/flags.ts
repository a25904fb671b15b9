import type { Choices } from "../../../src-main/contract/import-choices";
import type { FileRole } from "../../../src-main/contract/import-settings";
import type { StructureEdits } from "../../../src-main/importing/place/shaping";
import type { MethodFlags } from "../method/flags";
import type { MatchingFlags } from "../reading/flags";

export interface ImportFlags
  extends
    StructureEdits,
    MatchingFlags,
    MethodFlags,
    Partial<Record<FileRole, string[]>>,
    Pick<Choices, "start" | "holdsFrom" | "keepUnlisted" | "keepEdits" | "listCodes" | "keepUnmatched"> {
  removeNodes?: boolean;
  weightsAs?: Choices["weights"];
  inPlaceOf?: string;
  dataAs?: Choices["series"];
  source?: string;
  reason?: string;
  revise?: string;
  dryRun?: boolean;
}
