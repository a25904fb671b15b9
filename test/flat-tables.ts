import { emptyDocument } from "../src-main/project/document";
import { replacementOf, withFlatFile } from "../src-main/project/table/flat-table";

export const withFlatTable = (document, name, data) =>
  withFlatFile(document, replacementOf(document.table.flat, name, data).flat);

/** A flat table from lines of comma-separated cells, the header first. */
export function flatTableOf(...lines) {
  const [header, ...rows] = lines.map((line) => line.split(","));
  const columns = header.map((name, i) => {
    const texts = rows.map((row) => row[i]);
    const numbers = Float64Array.from(texts, (text) => (text === "" ? NaN : Number(text.replace(/[$%]/, ""))));
    return {
      name,
      texts,
      numbers: texts.every((text, row) => text === "" || !Number.isNaN(numbers[row])) ? numbers : null,
    };
  });
  return { rowCount: rows.length, columns };
}

export const HOLDINGS = [
  "sector,region,name,market_value,price,gain",
  "Energy,Asia,Wind,100,4,10",
  "Energy,Europe,Grid,300,8,-2",
  "Health,Asia,Other,200,6,5",
  "Energy,Asia,Other,100,2,",
  "Health,Asia,Clinic,200,9,7",
  "Health,Asia,Labs,100,3,1",
];

export const flatDocumentOf = (lines = HOLDINGS) =>
  withFlatTable(emptyDocument(), "holdings.csv", flatTableOf(...lines));
