import type { Fix, ListedProblem, ProblemGroup, ProblemKind } from "../../../contract/classification-answers";
import { Refusal } from "../../../contract/problem";
import type { Document, WeightSet } from "../../document";
import type { Change } from "../../store";
import { nameOf, type Tree } from "../../tree";
import { countOf } from "../nodes";

/** What a check looks at: the document, and the weight set that the user has in view, with its tree. */
export interface CheckScope {
  document: Document;
  tree: Tree;
  set: WeightSet;
}

interface CheckDefinition<Finding> {
  kind: ProblemKind;
  title: string;
  /** Runs after every edit, so it remembers what it can and words nothing. */
  find(scope: CheckScope): readonly Finding[];
  describe(
    scope: CheckScope,
    finding: Finding,
  ): Pick<ListedProblem, "key" | "place" | "message"> & Partial<ListedProblem>;
  /** A fix that changes the structure gives a change, which says how far it reaches. */
  fixes?: (Fix & { apply(scope: CheckScope, findings: readonly Finding[]): Document | Change })[];
}

export interface ProblemCheck {
  kind: ProblemKind;
  list(scope: CheckScope, most: number): ProblemGroup;
  /** For the problem with this key, or for null all of them. */
  fix(scope: CheckScope, id: string, key: string | null): Change;
}

export function placeOf(tree: Tree, at: number): Pick<ListedProblem, "key" | "place" | "node"> {
  return { key: String(tree.ids[at]), place: nameOf(tree, at), node: tree.ids[at] };
}

export function checkOf<Finding>(definition: CheckDefinition<Finding>): ProblemCheck {
  const { kind, title } = definition;
  const fixes = definition.fixes?.map(({ id, title }) => ({ id, title })) ?? [];
  return {
    kind,
    list(scope, most) {
      const findings = definition.find(scope);
      const problems = findings
        .slice(0, most)
        .map((finding) => ({ node: null, weightSet: null, ...definition.describe(scope, finding) }));
      return { kind, title, count: findings.length, problems, fixes };
    },
    fix(scope, id, key) {
      const fix = definition.fixes?.find((other) => other.id === id);
      const all = definition.find(scope);
      const one = key === null ? -1 : all.findIndex((finding) => definition.describe(scope, finding).key === key);
      const findings = key === null ? all : all.slice(one, one + 1);
      if (!fix || findings.length === 0) throw new Refusal("That problem is no longer there.");
      const { place, node, fixTitles } = definition.describe(scope, findings[0]);
      const result = fix.apply(scope, findings);
      const change = "document" in result ? result : { document: result, summary: "" };
      const title = (findings.length === 1 && fixTitles?.[id]) || fix.title;
      return {
        ...change,
        summary: `${title}: ${findings.length === 1 ? place : countOf(findings.length, "problem")}${change.summary}`,
        subjects: findings.length === 1 && typeof node === "number" ? [node] : [],
      };
    },
  };
}
