import { expect, test } from "vitest";
import { withAddedColumnsNoted } from "../../src-main/storage/added-columns";
import { queryOf, workspaceWith } from "../documents";
import { flatDocumentOf } from "../flat-tables";

test("the history of a version 1 project shows which columns were typed by hand", async () => {
  const { workspace, ask } = workspaceWith(flatDocumentOf());
  const view = { name: "table" };
  await ask("table.addColumn", { view, column: { kind: "numbers", name: "target" } });
  await ask("table.addColumn", { view, column: { kind: "data", name: "price" } });
  for (const column of ["column3", "column4"])
    await ask("grid.edit", { query: queryOf(view), nodes: [0], column, text: "5" });
  const { document, history } = workspace.store.project;
  const table = { flat: { ...document.table.flat, added: undefined } };
  expect(withAddedColumnsNoted({ document: { table }, history }).flat.added).toEqual(["target"]);
});
