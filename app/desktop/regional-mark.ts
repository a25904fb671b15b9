import { type DecimalMark, decimalMarkIn } from "../../src-main/contract/number-format";

/**
 * The decimal mark of what `app.getSystemLocale` gives, or null where that names no locale. A Mac whose region is not
 * that of its language adds it as a keyword, as in `en-US@rg=dezzzz`.
 */
export function regionalMark(systemLocale: string): DecimalMark | null {
  const [tag, keywords = ""] = systemLocale.split("@");
  const region = /\brg=([a-z]{2})/i.exec(keywords)?.[1];
  try {
    return decimalMarkIn(region ? new Intl.Locale(`und-${region}`).maximize().baseName : tag.replaceAll("_", "-"));
  } catch {
    return null;
  }
}
