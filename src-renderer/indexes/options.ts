import { choicesOf, type Described } from "../../src-main/contract/indexes-methods";
import type { Option } from "../ui/Select";

export function optionsOf<Key extends string>(described: Record<Key, Described>): Option<Key>[] {
  return choicesOf(described).map((value) => ({ value, label: described[value].name, hint: described[value].meaning }));
}
