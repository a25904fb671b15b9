import { z } from "zod";
import type {
  CarryReport,
  ColumnTitle,
  VersionComparison,
  Dimension,
  NodeFacts,
  StructureOutcome,
  Preview,
  FoundProblems,
} from "./classification-answers";
import { CHANGE_KINDS, PROBLEM_KINDS, WIDEST_NUMBER } from "./classification-answers";
import { decimalMark, fileHandle, nodeId, noParams, weightSetId } from "./ids";
import { fixedSettings } from "./importing";
import { answering } from "./request";

const weightSet = weightSetId.nullable();

/** A change of structure holds from the set in view on, which by default is the latest basket. `history` corrects them all. */
const reach = { weightSet: weightSet.default(null), history: z.boolean().optional() };

export const classificationView = z.strictObject({
  name: z.literal("classification"),
  ...reach,
  /** Whether the rows that earlier baskets had are shown too. */
  retired: z.boolean().optional(),
});
export type ClassificationViewParams = z.output<typeof classificationView>;

/** Where weight goes that a node gives up: over its siblings, out of the total, or to a named node. */
const weightFate = z.union([z.enum(["siblings", "nowhere"]), z.strictObject({ node: nodeId })]);
export type WeightFate = z.output<typeof weightFate>;

/** A leaf that becomes a group may also keep its weight, in a new child. */
const fateOrKeep = z.union([weightFate, z.literal("keep")]).optional();

const moveTarget = z.strictObject({ node: nodeId, side: z.enum(["before", "after", "inside"]) });
export type MoveTarget = z.output<typeof moveTarget>;

const nodes = z.array(nodeId);
const name = z.string().max(1000);
const level = z.int().min(1);
const sort = z.strictObject({ column: z.string(), descending: z.boolean() });

const split = z.strictObject({
  node: nodeId,
  /** Shares are as typed, in any unit: each counts against their sum. */
  parts: z.array(z.strictObject({ code: name, label: name, share: name })).max(1000),
  asChildren: z.boolean(),
  /** Divides the columns that add up by the same shares, rather than repeating them. */
  divideColumns: z.boolean(),
  ...reach,
  decimalMark,
});
export type Split = z.output<typeof split>;

const generation = z.strictObject({
  parents: z.union([
    z.literal("top"),
    /** The leaves of these branches, or for none, all leaves. */
    z.strictObject({ leavesOf: nodes }),
    z.strictObject({ nodes }),
    z.strictObject({ level }),
  ]),
  /** Positions count the parents as the view shows them. */
  sort: sort.nullable(),
  ...reach,
  rules: z.array(z.string().max(1_000_000)).max(100_000),
  numbering: z.strictObject({
    prefix: name,
    suffix: name,
    leadingZeros: z.union([z.literal("auto"), z.int().min(0).max(WIDEST_NUMBER)]).nullable(),
    distinct: z.boolean(),
  }),
  /** Joins a parent's code to its child's label, to make the child's code. Null makes the label the code. */
  separator: z.string().max(10).nullable(),
  levelName: name,
  copyData: z.boolean(),
});
export type Generation = z.output<typeof generation>;

/** The answers to the questions that the files raised, by each file's handle. */
export const answers = z.array(z.strictObject({ file: fileHandle, fixed: fixedSettings })).default([]);
export type Answers = z.output<typeof answers>;

const crossing = z.strictObject({
  /** A file, or lines that each hold a name and perhaps a weight. */
  other: z.union([z.strictObject({ file: fileHandle }), z.strictObject({ list: z.string().max(1_000_000) })]),
  ownName: name,
  otherName: name,
  otherFirst: z.boolean(),
  ...reach,
  answers,
  decimalMark,
});
export type Crossing = z.output<typeof crossing>;

/** Keys of dimensions, outermost first. */
const regrouping = z.strictObject({ dimensions: z.array(z.string()).max(50), ...reach });

/** The other version is in a file, or is that of another of the project's sets. */
const versions = z.strictObject({
  file: z.union([fileHandle, weightSetId]),
  fileIsNewer: z.boolean(),
  weightSet,
  answers,
});
export type Versions = z.output<typeof versions>;

const carrying = z.strictObject({
  correspondence: fileHandle,
  /** `table` picks among the weight sets of a file. */
  from: z.union([z.strictObject({ file: fileHandle, table: z.int().min(0) }), z.strictObject({ weightSet })]),
  /** Whether a code that the table does not list keeps its weight, where it is still a leaf. */
  keepUnlisted: z.boolean(),
  /** The set whose leaves a preview is for. Null stands for a new set, which has those of the latest basket. */
  into: weightSet.optional(),
  answers,
});
export type Carrying = z.output<typeof carrying>;

const problemKind = z.enum(PROBLEM_KINDS);

export const structureRequests = {
  "classification.add": answering<StructureOutcome>().to(
    z.strictObject({ node: nodeId.nullable(), side: z.enum(["before", "after", "inside"]), ...reach }),
  ),
  "classification.delete": answering<StructureOutcome>().to(
    z.strictObject({ nodes, fate: weightFate.optional(), ...reach }),
  ),
  "classification.move": answering<StructureOutcome>().to(
    z.strictObject({ nodes, target: moveTarget.nullable(), fate: fateOrKeep, ...reach }),
  ),
  "classification.shift": answering<StructureOutcome>().to(
    z.strictObject({ nodes, direction: z.enum(["up", "down", "in", "out"]), fate: fateOrKeep, ...reach }),
  ),
  "classification.group": answering<StructureOutcome>().to(z.strictObject({ nodes, ...reach })),
  "classification.ungroup": answering<StructureOutcome>().to(z.strictObject({ nodes, ...reach })),
  /** The weight that each part would have. */
  "classification.previewSplit": answering<(number | null)[]>().to(z.strictObject({ split, weightSet })),
  "classification.split": answering<StructureOutcome>().to(split),
  /** The figures of the table that it would move, in words. */
  "classification.previewMerge": answering<string[]>().to(z.strictObject({ nodes, code: name, decimalMark, ...reach })),
  "classification.merge": answering<StructureOutcome>().to(
    z.strictObject({ nodes, code: name, label: name, ...reach }),
  ),
  "classification.markBreak": answering<StructureOutcome>().to(z.strictObject({ nodes, weightSet })),
  "classification.nameLevels": answering().to(z.strictObject({ names: z.array(name).max(10_000) })),
  /** The number of nodes, and of leaves, at each level, and the name of its first row. */
  "classification.levels": answering<{ nodes: number; leaves: number; first: string }[]>().to(z.strictObject(reach)),
  "classification.facts": answering<NodeFacts | null>().to(z.strictObject({ node: nodeId, weightSet })),
  "classification.previewCut": answering<string[]>().to(z.strictObject({ level, decimalMark, ...reach })),
  "classification.cut": answering<StructureOutcome>().to(z.strictObject({ level, ...reach })),
  "classification.keepBelow": answering<StructureOutcome>().to(
    z.strictObject({ level, higherLeaves: z.enum(["keep", "delete"]), ...reach }),
  ),

  "classification.columns": answering<ColumnTitle[]>().to(noParams),
  "classification.addColumn": answering().to(z.strictObject({ name, kind: z.enum(["text", "number"]) })),
  "classification.renameColumn": answering().to(z.strictObject({ column: z.string(), name })),
  "classification.removeColumn": answering().to(z.strictObject({ column: z.string() })),
};

export const reshapingRequests = {
  "classification.keepOrder": answering().to(z.strictObject({ sort, ...reach })),
  "classification.previewChildren": answering<Preview>().to(generation),
  "classification.generate": answering<StructureOutcome>().to(generation),
  "classification.previewCross": answering<Preview>().to(crossing),
  "classification.cross": answering().to(crossing),
  "classification.dimensions": answering<Dimension[]>().to(z.strictObject(reach)),
  "classification.previewRegroup": answering<Preview>().to(regrouping),
  "classification.regroup": answering().to(regrouping),
};

export const versionRequests = {
  "classification.export": answering().to(
    z.strictObject({ shape: z.enum(["links", "levels", "matrix", "nested"]), weightSet, file: fileHandle }),
  ),
  "classification.compare": answering<VersionComparison>().to(
    z.strictObject({ versions, kind: z.enum(CHANGE_KINDS).nullable() }),
  ),
  "classification.exportCorrespondence": answering().to(z.strictObject({ versions, file: fileHandle })),
  "classification.previewCarry": answering<CarryReport>().to(carrying),
  "classification.exportUnmapped": answering().to(z.strictObject({ carrying, file: fileHandle })),
  /** Puts the weights into a set, or for null into a new one. Answers with that set. */
  "classification.carry": answering<number>().to(z.strictObject({ carrying, into: weightSetId.nullable() })),
};

export const problemRequests = {
  /** Lists up to `most` problems of each kind, and counts them all. */
  "classification.problems": answering<FoundProblems>().to(
    z.strictObject({ weightSet, most: z.int().min(0).max(1000) }),
  ),
  /** Applies a fix to the problem with this key, or for null to every problem of the kind that offers it. */
  "classification.fix": answering().to(
    z.strictObject({ weightSet, kind: problemKind, fix: name, key: z.string().nullable() }),
  ),
};

export const classificationRequests = {
  ...structureRequests,
  ...reshapingRequests,
  ...versionRequests,
  ...problemRequests,
};
