import { Refusal } from "../../contract/problem";
import type { IndexKind } from "../../engine/data";
import type { Document, Source } from "../document";
import type { Change } from "../store";

function sourceOf({ sources }: Document, id: number): Source {
  const source = sources.find((other) => other.id === id);
  if (!source) throw new Refusal("That source is no longer in the project.");
  return source;
}

export function removeSource(document: Document, id: number): Change {
  const source = sourceOf(document, id);
  const sources = document.sources.filter((other) => other !== source);
  return { document: { ...document, sources }, summary: `Remove the source ${source.name}`, origin: "import" };
}

/** Corrects what the indexes were taken for on import. Their values stay as they are. */
export function setSourceKind(document: Document, id: number, kind: IndexKind): Change {
  const source = sourceOf(document, id);
  const { name, data } = source;
  if (data.kind === "prices") throw new Refusal({ file: name, message: "It holds prices, not indexes." });
  const sources = document.sources.map((other) => (other === source ? { ...source, data: { ...data, kind } } : other));
  return {
    document: { ...document, sources },
    summary: `Read ${name} as ${kind}`,
    origin: "import",
    fields: [{ node: null, field: name, before: data.kind, after: kind }],
  };
}
