import { INDEX_FIGURES, type IndexFigure } from "../../contract/table-figures";
import { earlierPeriods } from "../../engine/indexes/calendar";
import { calendarPeriod } from "../../engine/periods";
import { referenceOf } from "../../project/indexes/headline";
import { figuresRead } from "../../project/table/dated-source";
import type { IndexAtPeriod, IndexFigureKind } from "../../project/table/index-figures";
import type { TableSource } from "../../project/table/source";
import { findPosition } from "../../project/tree";

/** `2024-12` as "December 2024". Other periods stay as they are. */
function periodInWords({ figures: { periods }, t }: IndexAtPeriod): string {
  const period = calendarPeriod(periods[t]);
  if (period?.perYear !== 12) return periods[t];
  const month = new Date(2000, period.serial % 12, 15).toLocaleString("en", { month: "long" });
  return `${month} ${Math.floor(period.serial / 12)}`;
}

/** Where nodes moved or were retired, the rows under a group need not add up to its contribution. */
function changedInYear({ figures: { periods, sides }, t }: IndexAtPeriod): boolean {
  const earlier = earlierPeriods(periods, "year")[t];
  const baskets = sides[0].plan.baskets.filter(({ first, end }) => first <= t && end > earlier + 1);
  return earlier >= 0 && baskets.some(({ tree }) => tree !== baskets[0].tree);
}

/** What a reader needs beside the figures: the index's reference and the unit of the contributions. */
export function captionOf(dated: IndexAtPeriod, read: IndexFigureKind[]): string {
  const { tree } = dated.figures;
  const showing = (show: IndexFigure["show"]): IndexFigureKind | undefined =>
    read.find(
      ({ figure, period }) => INDEX_FIGURES[figure].show === show && (show === "fixed-base" || period === null),
    );
  const reference = showing("fixed-base") && referenceOf(dated.document);
  const parts = reference ? [`Index, ${reference}.`] : [];
  const contribution = showing("contributions");
  if (!contribution) return parts.join(" ");
  const target = dated.to === undefined ? 0 : findPosition(tree, dated.to);
  const change = contribution.figure === "contribution" ? "annual change" : "change on the period";
  parts.push(`Contributions are percentage points of the ${change} in ${tree.labels[target] || tree.codes[target]}.`);
  if (contribution.figure === "contribution" && changedInYear(dated))
    parts.push(
      "The classification changed within the year, and each group's is that of the members it had at the time.",
    );
  return parts.join(" ");
}

/** It starts with the period, unless that is in the title above it. */
export function tableCaption({ dated, layout, columns }: TableSource, periodInTitle = false): string | undefined {
  if (!dated) return undefined;
  const caption = captionOf(dated, figuresRead(layout, columns));
  return periodInTitle && caption !== "" ? caption : `${periodInWords(dated)}. ${caption}`.trim();
}

export const summaryTitle = (dated: IndexAtPeriod): string => `Summary for ${periodInWords(dated)}`;
