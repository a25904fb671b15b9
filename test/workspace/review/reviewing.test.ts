import { describe, expect, test } from "vitest";
import { reviewSchema } from "../../../src-main/project/review/schema";
import { withLeafWeights } from "../../../src-main/project/weight-sets";
import { scene } from "./scene";

describe("statuses", () => {
  test("approving a branch leaves its flags, and groups count by leaves and by weight", async () => {
    const { mark, column, workspace } = scene();
    await mark("meat", "flagged");
    await mark("T", "approved");
    expect(column("status")).toEqual(["Approved", "Flagged", "Approved", "Approved"]);
    expect(column("status", {}, ["T", "F"])).toEqual(["3 of 4 approved", "1 of 2 approved"]);
    expect(column("approved", {}, ["T", "F"])).toEqual([0.5, 0.375]);
    expect(reviewSchema.parse(workspace.document.review)).toEqual(workspace.document.review);
  });

  test("an approval lapses when its weight changes, directly or not, but outlasts a rescaling", async () => {
    const { mark, column, type, ask, bulk } = scene();
    await mark("T", "approved");
    await bulk({ kind: "normalise", total: "777" });
    await type("T", "100");
    await type("rail", "+1");
    expect(column("status")).toEqual(["Approved", "Approved", "Approved", "Lapsed"]);
    await ask("review.setHold", { hold: "parent" });
    await type("bread", "35");
    expect(column("status")).toEqual(["Lapsed", "Lapsed", "Approved", "Lapsed"]);
    await ask("project.undo");
    expect(column("status")).toEqual(["Approved", "Approved", "Approved", "Lapsed"]);
  });

  test("notes go on any node, and belong to one set", async () => {
    const { type, column } = scene();
    await type("F", " From the new survey ", "note");
    expect(column("note", {}, ["F", "bread"])).toEqual(["From the new survey", ""]);
    expect(column("note", { weightSet: 0 }, ["F"])).toEqual([""]);
  });
});

describe("bulk actions", () => {
  test("a preview changes nothing, and tells what applying does in one undo step", async () => {
    const { bulk, id, column, mark, ask, workspace } = scene();
    await mark("meat", "approved");
    const before = workspace.document;
    const action = { kind: "drop", nodes: [id("bread")], destination: "siblings" };
    expect(await bulk(action, "review.preview")).toMatchObject({
      changed: 2,
      lapsing: 1,
      total: { before: "100.0", after: "100.0" },
      index: { before: "117.700", after: "111.100" },
      largest: [
        { name: "bread", before: "30.0", after: "" },
        { name: "meat", before: "50.0", after: "80.0" },
      ],
    });
    expect(workspace.document).toBe(before);
    await bulk(action);
    expect(column("weight")).toEqual([NaN, 80, NaN, 20]);
    expect((await ask("project.summary")).headline.value).toBeCloseTo(111.1, 9);
    await ask("project.undo");
    expect(workspace.document).toEqual(before);
  });

  test("price-updating and taking another set's weights pass over what is locked", async () => {
    const { bulk, id, column, ask } = scene();
    await ask("review.toggleLocks", { weightSet: 1, nodes: [id("V")] });
    await bulk({ kind: "priceUpdate", reference: "2024", period: "2025", keepTotal: false });
    expect(column("weight")).toEqual([36, 50, NaN, 20]);
    await bulk({ kind: "copy", from: 0 });
    expect(column("weight")).toEqual([40, 40, NaN, 20]);
    await bulk({ kind: "priceUpdate", reference: "2023", period: "2025", keepTotal: true });
    expect(column("weight")).toEqual([48, 32, NaN, 20]);
  });

  test("weights that state their reference are not price-updated a second time by the index", async () => {
    const { bulk, ask, workspace } = scene();
    const index = async () => (await ask("project.summary", {})).headline.value;
    await ask("review.setReference", { weightSet: 1, reference: "2023" });
    const before = await index();
    const action = { kind: "priceUpdate", reference: "2023", period: "2024", keepTotal: false };
    const preview = await bulk(action, "review.preview");
    expect(preview.index.after).toBe(preview.index.before);
    await bulk(action);
    expect(workspace.document.weightSets[1].reference).toBe("2024");
    expect(await index()).toBeCloseTo(before, 9);
  });

  test("no command can move a locked weight", async () => {
    const { id, ask, workspace } = scene();
    await ask("review.toggleLocks", { weightSet: 1, nodes: [id("meat")] });
    const document = withLeafWeights(workspace.document, workspace.document.weightSets[1], new Float64Array(7).fill(1));
    expect(() => workspace.apply({ document, summary: "Import" })).toThrow("code meat: This weight is locked");
  });
});

describe("sign-off", () => {
  test("a signed-off set is read-only until it is reopened", async () => {
    const { ask, type, mark, bulk, column, history, workspace } = scene();
    await type("bread", "31");
    await ask("review.signOff", { weightSet: 1 });
    const [{ id: record }] = await history({ weightsOnly: true });
    const attempts = [
      () => type("bread", "32"),
      () => type("bread", "A note", "note"),
      () => mark("bread", "approved"),
      () => bulk({ kind: "round", decimals: 0 }),
      () => ask("review.revert", { record }),
      () => ask("review.giveReason", { to: { record }, reason: "Afterthought" }),
      () => ask("review.renameSet", { weightSet: 1, name: "Other" }),
      () => ask("review.makeScenario", { weightSet: 1 }),
      () => ask("review.deleteSet", { weightSet: 1 }),
    ];
    for (const attempt of attempts) await expect(attempt()).rejects.toThrow(/signed off/);
    expect(workspace.document.weightSets[1].signOff.who).toBe("analyst");
    await ask("review.reopen", { weightSet: 1 });
    await type("bread", "32");
    expect(column("weight")[0]).toBe(32);
  });

  test("a project can require reasons first", async () => {
    const { ask, type, history } = scene();
    await ask("review.requireReasons", { required: true });
    await type("bread", "31");
    await type("meat", "49");
    await expect(ask("review.signOff", { weightSet: 1 })).rejects.toThrow(/2 changes have none/);
    await ask("review.giveReason", { to: { record: (await history())[0].id }, reason: "Survey" });
    await expect(ask("review.signOff", { weightSet: 1 })).rejects.toThrow(/1 change has none/);
    await ask("review.giveReason", { to: { weightSet: 1 }, reason: "Judgement" });
    await ask("review.signOff", { weightSet: 1 });
    expect((await history({ weightsOnly: true })).map(({ reason }) => reason)).toEqual(["Survey", "Judgement"]);
  });
});

describe("weight sets", () => {
  test("a document keeps one basket, and names and starts stay distinct", async () => {
    const { ask } = scene();
    await expect(ask("review.renameSet", { weightSet: 0, name: " 2025" })).rejects.toThrow(/Another weight set/);
    await expect(ask("review.makeBasket", { weightSet: 0, start: "2025" })).rejects.toThrow(/starts in 2025 already/);
    await expect(ask("review.makeBasket", { weightSet: 0, start: "soon" })).rejects.toThrow(/not a period here/);
    await expect(ask("review.makeBasket", { weightSet: 0, start: "2023" })).rejects.toThrow(/links on 2022/);
    await ask("review.makeScenario", { weightSet: 0 });
    await expect(ask("review.makeScenario", { weightSet: 1 })).rejects.toThrow(/only basket/);
    await expect(ask("review.deleteSet", { weightSet: 1 })).rejects.toThrow(/only basket/);
  });

  test("a new set inherits nothing from a deleted one", async () => {
    const { ask, id, workspace } = scene();
    const first = await ask("review.duplicateSet", { weightSet: 1 });
    await ask("review.setStatus", { weightSet: first, nodes: [id("T")], status: "approved" });
    await ask("review.deleteSet", { weightSet: first });
    expect(workspace.document.review.sets).toEqual([]);
    expect(await ask("review.duplicateSet", { weightSet: 1 })).not.toBe(first);
  });
});
