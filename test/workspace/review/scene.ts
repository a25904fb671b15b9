import { reviewSheet } from "../../../src-main/sheets/review/sheet";
import { idOf, queryOf, workspaceWith } from "../../documents";
import { twoYears } from "./two-years";

/** A workspace under review, driven by codes. */
export function scene(document = twoYears()) {
  const { workspace, ask } = workspaceWith(document);
  workspace.user = "analyst";
  const viewOf = (choices = {}) => ({ name: "review", weightSet: 1, ...choices });
  const id = (code) => idOf(workspace.document, code);
  const leaves = ["bread", "meat", "bus", "rail"];
  const column = (key, choices = {}, codes = leaves) => {
    const { tree, columns } = reviewSheet(workspace.document, viewOf({ columns: [key], ...choices }));
    const found = columns.find((other) => other.key === key);
    const tidy = (figure) => (typeof figure === "number" ? Number(figure.toFixed(9)) + 0 : figure);
    return codes.map((code) => tidy(found.value(tree.positions[id(code)])));
  };
  const history = async (filter = {}) => {
    const all = { node: null, weightsOnly: false, withoutReason: false, ...filter };
    return (await ask("review.history", { filter: all, skip: 0, count: 50, decimalMark: "." })).entries;
  };
  return {
    workspace,
    ask,
    id,
    viewOf,
    column,
    history,
    type: (code, text, key = "weight") =>
      ask("grid.edit", { query: queryOf(viewOf({ columns: [key] })), nodes: [id(code)], column: key, text }),
    mark: (code, status) => ask("review.setStatus", { weightSet: 1, nodes: [id(code)], status }),
    bulk: (action, name = "review.apply") =>
      ask(name, { view: viewOf(), action, decimalMark: ".", ...(name === "review.apply" && { reason: "" }) }),
    shown: async (choices) => {
      const block = { top: 0, bottom: 50, left: 0, right: 0 };
      const page = await ask("grid.page", { query: queryOf(viewOf(choices)), block, follow: null });
      return page.rows.map(({ code }) => code);
    },
  };
}
