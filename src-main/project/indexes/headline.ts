import type { Headline } from "../../contract/summary";
import type { Document } from "../document";

/** The first root's index in the latest period, on the project's reference. Null where there is none. It never throws a refusal. */
export function headlineOf(_document: Document): Omit<Headline, "before"> | null {
  return null;
}
