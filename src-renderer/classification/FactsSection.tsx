import type { JSX } from "react";
import { SHARE_FORMAT } from "../../src-main/contract/number-format";
import { counted, shownNumber } from "../shell/locale";
import { useApp } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { type Fact, Facts } from "../ui/Facts";

/** A row's place in the tree, and its weight from one set to the next. */
export function FactsSection({ node }: { node: number }): JSX.Element | null {
  const weightSet = useApp((state) => state.weightSet);
  const { answer } = useAnswer("classification.facts", { node, weightSet });
  if (!answer) return null;
  const { level, children, leaves, shareOfParent, weights, decimals, present } = answer;
  const under = [children === leaves ? [] : counted(children, "child", "children"), counted(leaves, "leaf", "leaves")];
  const facts: (Fact | false)[] = [
    ["Level", level],
    ["Under it", children === 0 ? "Nothing: it is a leaf" : under.flat().join(", ")],
    shareOfParent !== null && ["Share of parent", shownNumber(shareOfParent, SHARE_FORMAT)],
  ];
  return (
    <>
      {present && <Facts facts={facts} />}
      {weights.length > 1 && (
        <table className="plain-table weights-by-set">
          <thead>
            <tr>
              <th>Set</th>
              <th className="figure">Weight</th>
              <th className="figure">Share</th>
            </tr>
          </thead>
          <tbody>
            {weights.map(({ set, name, weight, share }) => (
              <tr key={set}>
                <td>{name}</td>
                <td className="figure">{shownNumber(weight, { decimals })}</td>
                <td className="figure">{shownNumber(share, SHARE_FORMAT)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}

/** What has happened to a row from basket to basket. */
export function LifeSection({ node }: { node: number }): JSX.Element | null {
  const weightSet = useApp((state) => state.weightSet);
  const { answer } = useAnswer("classification.facts", { node, weightSet });
  if (!answer?.life.length) return null;
  return (
    <table className="plain-table weights-by-set">
      <tbody>
        {answer.life.map(({ basket, text }, i) => (
          <tr key={i}>
            <th scope="row">{basket}</th>
            <td>{text}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
