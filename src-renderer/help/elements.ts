/** A page of the manual is a list of these. `app/scripts/read-markdown.mjs` makes them from its Markdown. */
export type ManualNode = string | ManualElement;

export interface ManualElement {
  tag: string;
  attributes?: Record<string, string>;
  children: ManualNode[];
}

export function textOf(node: ManualNode): string {
  return typeof node === "string" ? node : node.children.map(textOf).join("");
}

/** Every element among the nodes and inside them, in reading order. */
export function elementsIn(nodes: ManualNode[]): ManualElement[] {
  return nodes.flatMap((node) => (typeof node === "string" ? [] : [node, ...elementsIn(node.children)]));
}
