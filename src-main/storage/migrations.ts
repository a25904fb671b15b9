import { z } from "zod";
import { withAddedColumnsNoted } from "./added-columns";
import { Damage } from "./packing";

/** Only what the step takes apart. The whole is checked afterwards, in the present format. */
const version1 = z.looseObject({
  document: z.looseObject({
    classification: z.looseObject({}),
    weightSets: z.array(z.looseObject({})),
    review: z.looseObject({ sets: z.array(z.looseObject({})) }),
    method: z.looseObject({ settings: z.looseObject({}) }),
    sources: z.array(z.unknown()).optional(),
    table: z.looseObject({}).optional(),
  }),
});

/** The one classification becomes the version of every weight set. A table keeps the columns that it showed. */
function fromVersion1(content: unknown): unknown {
  const project = version1.safeParse(content).data;
  if (!project) throw new Damage("it lacks its classification, its weights or its method");
  const { classification, weightSets, method, review, sources, table } = project.document;
  const { levelNames, attributes, ...tree } = classification;
  const none = new Int32Array(0);
  return {
    ...project,
    document: {
      ...project.document,
      classification: { versions: [{ ...tree, parts: none, follows: none }], levelNames, attributes },
      weightSets: weightSets.map((set) => ({
        ...set,
        version: 0,
        reference: null,
        partWeights: new Float64Array(0),
        derivation: null,
      })),
      review: { ...review, sets: review.sets.map((set) => ({ ...set, dropped: [], choices: {} })), seals: [] },
      published: null,
      table: table && { ...table, ...withAddedColumnsNoted(content), ...(sources?.length && { withoutSummary: true }) },
      method: {
        ...method,
        settings: {
          ...method.settings,
          linkSources: false,
          compare: "previous",
          absent: "out",
          window: 13,
          splice: "mean",
          bridge: false,
        },
        priceCorrections: [],
        ties: [],
        declined: [],
      },
    },
  };
}

/** The function at place n turns the content of version n + 1 into that of the next. Adding one raises the version. */
export const MIGRATIONS: ((content: unknown) => unknown)[] = [fromVersion1];
