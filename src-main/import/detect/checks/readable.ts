import { type Check, DOUBT } from "../trial";

/** A fault in this share of the rows is the reading's. One in fewer rows is more likely the file's own. */
const SHARE_OF_ROWS = 1 / 3;

/** A good reading meets no problem. A slip in the file counts for little, lest another reading be chosen to hide it. */
export const readable: Check = ({ plan: { frame }, problems }) => {
  if (problems.length === 0) return [];
  const lines = new Set(problems.map(({ line }) => line ?? 0));
  const ofTable =
    [...lines].some((line) => line < frame.firstLine) || problems.some(({ offers }) => offers?.[0].fix?.indexKind);
  const share = ofTable ? 1 : Math.min(1, lines.size / frame.sample.length / SHARE_OF_ROWS);
  return [{ doubt: share < 1 ? DOUBT.slight * share : DOUBT.fatal, words: problems[0].message }];
};
