import { childrenOf, isLeaf, leavesOf } from "../../../src-main/engine/hierarchy";
import { treeOf } from "../../../src-main/project/tree";

/**
 * The rules of docs/methods.md, followed to the letter a period at a time. It shares nothing with the engine, which
 * works a row at a time and never updates a weight outside its group. It gives each code's levels.
 */
export function plainIndex(document) {
  const tree = treeOf(document);
  const { codes, periods, values, kind } = document.sources[0].data;
  const { order, missing } = document.method.settings;
  const nodes = tree.codes.map((_, at) => at);
  const given = (t) =>
    tree.codes.map((code, at) => (isLeaf(tree, at) ? values[codes.indexOf(code) * periods.length + t] / 100 : NaN));

  function aggregateOnce(x, base, updated) {
    const result = [...x];
    for (const at of nodes.toReversed().filter((node) => !isLeaf(tree, node))) {
      let [sum, total] = [0, 0];
      for (const child of childrenOf(tree, at)) {
        const weighted = leavesOf(tree, child).filter((leaf) => base[leaf] > 0);
        if (weighted.length === 0 || (missing === "parent" && Number.isNaN(result[child]))) continue;
        // Where nothing at all had a value, the weights all stay as they were.
        const weight = weighted.reduce((all, leaf) => all + updated[leaf], 0);
        sum += weight * (order === 0 ? Math.log(result[child]) : result[child] ** order);
        total += weight;
      }
      result[at] = order === 0 ? Math.exp(sum / total) : (sum / total) ** (1 / order);
    }
    if (missing === "parent") for (const at of nodes.slice(1)) result[at] ||= result[tree.parent[at]];
    return result;
  }

  const levels = periods.map(() => nodes.map(() => NaN));
  const firsts = document.weightSets.map(({ start }) => (start === null ? 0 : periods.indexOf(start)));
  const opening = kind === "fixed-base" ? 0 : periods.findIndex((_, t) => given(t).some((x) => x > 0));
  firsts.forEach((first, basket) => (firsts[basket] = Math.max(first, opening)));
  if (firsts[0] > 0) levels[firsts[0] - 1].fill(100);
  let atLink = nodes.map(() => NaN);
  let latest = atLink;
  document.weightSets.forEach((set, basket) => {
    const link = firsts[basket] - 1;
    const base = nodes.map((at) => set.weights[tree.ids[at]]);
    const hadValue = (at) => periods.some((_, t) => t < link && given(t)[at] > 0);
    atLink = nodes.map((at) => (link < 0 ? 1 : given(link)[at] || (hadValue(at) ? atLink[at] * latest[at] : NaN)));
    let updated = base;
    for (let t = link + 1; t < (firsts[basket + 1] ?? periods.length); t++) {
      const stepping = kind === "period-on-period";
      latest = aggregateOnce(stepping ? given(t) : given(t).map((x, at) => x / atLink[at]), base, updated);
      levels[t] = latest.map((x, at) => x * (levels[stepping ? t - 1 : link]?.[at] ?? 100));
      const factor = (x) => (missing === "parent" && Number.isNaN(x) ? 1 : x ** order);
      if (stepping) updated = updated.map((weight, at) => weight * factor(latest[at]));
    }
  });
  return Object.fromEntries(tree.codes.map((code, at) => [code, levels.map((period) => period[at])]));
}
