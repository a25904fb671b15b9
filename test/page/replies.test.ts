import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { RequestBatches } from "../../src-renderer/host/request-batches";
import { keepUnchanged } from "../../src-renderer/shell/keep-unchanged";
import { QuestionQueue } from "../../src-renderer/shell/question-queue";

const nextTask = () => new Promise((resolve) => setImmediate(resolve));

test("keeping what is unchanged never alters a value", () => {
  const small = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, null, undefined),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom("a", "0"), tie("value"), { maxKeys: 2, noNullPrototype: true }),
    ),
  })).value;
  fc.assert(
    fc.property(small, small, (next, earlier) => {
      const before = structuredClone(earlier);
      expect(keepUnchanged(structuredClone(next), earlier)).toStrictEqual(next);
      expect(keepUnchanged(structuredClone(earlier), earlier)).toBe(earlier);
      expect(earlier).toStrictEqual(before);
    }),
  );
});

test("questions go one at a time, twins share an answer, and one that nobody wants is not asked", async () => {
  const queue = new QuestionQueue();
  const asked = [];
  const add = (key, signal = new AbortController().signal) =>
    queue.add(key, signal, () => new Promise((resolve, reject) => asked.push({ key, resolve, reject })));
  const refused = add("first").catch((error) => error);
  const later = [add("unwanted", AbortSignal.abort()), add("twin", AbortSignal.abort()), add("twin")];
  await nextTask();
  expect(asked.map(({ key }) => key)).toEqual(["first"]);
  asked[0].reject("no");
  await nextTask();
  asked[1].resolve(7);
  expect(await Promise.all([refused, ...later])).toEqual(["no", undefined, 7, 7]);
  expect(asked.map(({ key }) => key)).toEqual(["first", "twin"]);
});

test("requests of one moment share a post, posts keep their order, and a lost post refuses all of its requests", async () => {
  const posts = [];
  vi.stubGlobal(
    "fetch",
    (_path, { body }) =>
      new Promise((resolve, reject) =>
        posts.push({ names: JSON.parse(body).map(({ name }) => name), resolve, reject }),
      ),
  );
  onTestFinished(() => void vi.unstubAllGlobals());
  const batches = new RequestBatches();
  const together = [batches.send("a", {}), batches.send("b", {})];
  await nextTask();
  const lost = [batches.send("c", {}), batches.send("d", {})];
  await nextTask();
  expect(posts.map(({ names }) => names)).toEqual([["a", "b"]]);
  const replies = [{ outcome: "cancelled" }, { outcome: "done", answer: 2 }];
  posts[0].resolve(Response.json({ outcome: "done", answer: replies }));
  expect(await Promise.all(together)).toEqual(replies);
  await nextTask();
  posts[1].reject(new TypeError("Failed to fetch"));
  expect(await Promise.all(lost)).toMatchObject([{ outcome: "refused" }, { outcome: "refused" }]);
});
