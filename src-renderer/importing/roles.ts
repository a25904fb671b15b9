import { type ColumnRole, type FixedSettings, withChoice } from "../../src-main/contract/import-settings";
import type { ShownFile } from "./shown-file";

/**
 * What is fixed once a column is given a role. A role that one column has passes from its holder. One that several
 * share is fixed for them all, from the left, since naming one alone would mean that it is the only one.
 */
export function withRole({ reading, fixed }: ShownFile, column: number, role: ColumnRole): FixedSettings {
  const { columns } = reading.preview;
  const severalFigures = reading.settings.layout !== "long" && ["weight", "value", "price"].includes(role);
  const shared = role === "level" || role === "product" || severalFigures;
  const single = !shared && role !== "attribute" && role !== "ignore";
  const kept = fixed.roles?.filter((other) => !single || other.role !== role);
  const named = columns.filter((other, i) => i === column || (shared && other.role === role));
  return withChoice({ ...fixed, roles: kept }, { roles: named.map(({ name }) => ({ column: name, role })) });
}
