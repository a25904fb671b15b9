import type { JSX } from "react";
import type { FixedSettings } from "../../src-main/contract/import-settings";
import type { ImportPlan } from "../../src-main/contract/importing-plan";
import type { Problem } from "../../src-main/contract/problem";
import { counted } from "../shell/locale";
import { RevisionsTable } from "../shell/RevisionsDialog";
import { ProblemList } from "../ui/ProblemList";

interface Props {
  plan: ImportPlan;
  /** Changes how the file of this name is read. */
  onFix: (file: string, fix: FixedSettings) => void;
}

/** What the files together would mean for the index. A proposal about the method is settled in Problems afterwards. */
export function Consequences({ plan: { warnings, proposals, revisions, files }, onFix }: Props): JSX.Element {
  const isReading = ({ file, offers }: Problem): boolean =>
    !!offers?.[0].fix && files.some(({ name }) => name === file);
  const later = proposals.filter((proposal) => !isReading(proposal));
  return (
    <>
      {proposals.filter(isReading).map((proposal) => (
        <ProblemList
          key={proposal.file}
          notes
          problems={[proposal]}
          onOffer={({ fix }) => onFix(proposal.file!, fix!)}
        />
      ))}
      <ProblemList
        notes
        problems={[
          ...warnings.map((one) => ({ ...one, message: `No index can be computed yet. ${one.message}` })),
          ...later.map((one) => ({ ...one, message: `${one.message} You can settle this in Problems.` })),
        ]}
      />
      {revisions && (
        <details>
          <summary className="tone-warning">This revises {counted(revisions.count, "index figure")}</summary>
          <RevisionsTable largest={revisions.largest.slice(0, 5)} />
        </details>
      )}
    </>
  );
}
