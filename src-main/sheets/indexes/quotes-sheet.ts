import type { CellLook } from "../../contract/cells";
import { PERIOD_KEY } from "../../contract/indexes-methods";
import { type DecimalMark, editableNumber, formatNumber } from "../../contract/number-format";
import type { QuotesView } from "../../contract/prices";
import { Refusal } from "../../contract/problem";
import type { Quotes } from "../../engine/prices/quotes";
import { rememberWeakly } from "../../engine/remember";
import type { Document } from "../../project/document";
import { calculate } from "../../project/indexes/calculation";
import { correctionsByQuote, surveyed } from "../../project/prices/collected";
import { correctPrices, describeTie, typedPrice } from "../../project/prices/edits";
import { leafQuotesOf } from "../../project/prices/leaf-quotes";
import { labelColumn, type Sheet, type SheetColumn } from "../sheet";

const DECIMALS = { least: 2, most: 4 };

const outliersOf = rememberWeakly(
  (quotes: Quotes) => new Map(surveyed(quotes).extreme.map(({ quote, relative }) => [quote, relative])),
);

/** With two decimals, or up to four where the price has them. */
function priceText(price: number, mark: DecimalMark): string {
  let decimals = DECIMALS.least;
  while (decimals < DECIMALS.most && Number(price.toFixed(decimals)) !== price) decimals++;
  return formatNumber(price, { decimals }, mark);
}

/** A leaf's index, over its products' prices. A row that a file gives can be typed over. */
export function quotesSheet(document: Document, { node }: QuotesView): Sheet {
  const calculation = calculate(document);
  const leaf = leafQuotesOf(calculation, node);
  if (!leaf) throw new Refusal("That node has no prices.");
  const { tree, quoteAt } = leaf;
  const { quotes, prices } = calculation.data.priceIndex!;
  const { table, collected, replacements } = quotes;
  const [corrections, outliers] = [correctionsByQuote(quotes, calculation.feeds.priceCorrections), outliersOf(quotes)];
  const position = calculation.tree.positions[node];

  function priceLook(quote: number, mark: DecimalMark): CellLook {
    const shown = (value: number): string => editableNumber(Number(value.toPrecision(8)), mark);
    const [correction, replacement] = [corrections.get(quote), replacements.get(quote)];
    const source = `The source gives ${correction?.imported ? shown(correction.imported) : "no price"}.`;
    if (correction?.value === "left-out")
      return { text: "left out", tone: "muted", marks: ["edited"], tip: `Left out. ${source}` };
    const blank = Number.isNaN(table.price[quote]);
    const filled = blank && prices[quote] > 0;
    const tips = [
      correction && `${blank ? "Blanked" : "Corrected"}. ${source}`,
      filled && "The price is missing, and has been filled.",
      outliers.has(quote) && `It is ${shown(outliers.get(quote)!)} times the price that it is compared with.`,
      replacement && `${describeTie(replacement.tie)}.`,
      table.basePrice?.[quote] && `Its base price is ${shown(table.basePrice[quote])}.`,
      table.pooled?.[quote] && `The unit value of a quantity of ${shown(table.quantity![quote])}.`,
    ];
    return {
      text: blank && !filled ? "–" : priceText(prices[quote], mark),
      marks: (["edited", "imputed", "problem"] as const).filter((_, i) => [correction, filled, outliers.has(quote)][i]),
      tone: outliers.has(quote) ? "warning" : blank ? "muted" : replacement ? "accent" : undefined,
      tip: tips.filter(Boolean).join(" ") || undefined,
    };
  }

  const periodColumns = table.periods.map((label, period): SheetColumn => {
    const t = period + calculation.feeds.opening;
    return {
      key: PERIOD_KEY + label,
      header: label,
      kind: "number",
      width: Math.max(100, 24 + 8 * label.length),
      format: { decimals: DECIMALS.least },
      value: (at) => (at === 0 ? calculation.level(position, t) : (table.price[quoteAt(at, period)] ?? NaN)),
      editable: (at) => quoteAt(at, period) >= 0 && quoteAt(at, period) < collected,
      look(at, mark) {
        if (at > 0) return quoteAt(at, period) < 0 ? undefined : priceLook(quoteAt(at, period), mark);
        if (document.method.corrections.some((one) => one.node === node && one.period === label))
          return { marks: ["edited"], tip: "The leaf's index, corrected by hand" };
        return calculation.imputed(position, t)
          ? { marks: ["imputed"], tip: "The leaf's index, imputed" }
          : { tip: "The leaf's index" };
      },
    };
  });
  return {
    title: `Prices of ${tree.labels[0]}`,
    tree,
    columns: [{ ...labelColumn(tree, "Product"), width: 300 }, ...periodColumns],
    showsCodes: false,
    labelsOnly: true,
    edit: (edits, mark) =>
      correctPrices(
        document,
        edits.map(({ at, column, text }) => ({
          quote: quoteAt(at, table.periods.indexOf(column.slice(PERIOD_KEY.length))),
          value: typedPrice(text, mark),
        })),
      ),
  };
}
