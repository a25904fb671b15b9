import { z } from "zod";
import { defaultHeader } from "../contract/table-layout";

const version1 = z.object({
  document: z.object({
    table: z.object({
      flat: z.looseObject({ data: z.looseObject({ columns: z.array(z.looseObject({ name: z.string() })) }) }),
    }),
  }),
  history: z.array(
    z.object({ summary: z.string(), fields: z.array(z.object({ field: z.string(), before: z.string() })) }),
  ),
});

/**
 * Version 1 did not note which columns of a flat table the user had added. The history shows them: they were added by
 * name since the table's last import, and then had a blank filled in. Gives the table with them noted, if it has any.
 */
export function withAddedColumnsNoted(content: unknown): { flat?: object } {
  const project = version1.safeParse(content).data;
  if (!project) return {};
  const { history } = project;
  const { flat } = project.document.table;
  const since = history.slice(history.findLastIndex(({ summary }) => summary === `Import ${String(flat.name)}`) + 1);
  const wasAdded = (header: string): boolean =>
    since.some(({ summary }) => summary === `Add the column ${header}`) &&
    since.some(({ fields }) => fields.some(({ field, before }) => before === "" && field.startsWith(`${header} of `)));
  const added = flat.data.columns.map(({ name }) => name).filter((name) => wasAdded(defaultHeader(name)));
  return added.length === 0 ? {} : { flat: { ...flat, added } };
}
