import type { z } from "zod";

/** One row of the table of requests: how its parameters are validated, and the type of its answer. */
export interface RequestSpec<Schema extends z.ZodType = z.ZodType, Answer = unknown> {
  params: Schema;
  /** Never set: it only carries the type. */
  answer?: Answer;
}

/** `answering<Answer>().to(schema)` declares a request. */
export function answering<Answer = void>(): {
  to<Schema extends z.ZodType>(params: Schema): RequestSpec<Schema, Answer>;
} {
  return { to: (params) => ({ params }) };
}

export type AnswerOf<Spec> = Spec extends RequestSpec<z.ZodType, infer Answer> ? Answer : never;

export type Handlers<Table extends Record<string, RequestSpec>> = {
  [Name in keyof Table]: (
    params: z.output<Table[Name]["params"]>,
  ) => AnswerOf<Table[Name]> | Promise<AnswerOf<Table[Name]>>;
};
