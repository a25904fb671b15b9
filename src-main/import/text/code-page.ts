import { analyse } from "chardet";
import iconv from "iconv-lite";
import type { Bytes } from "../bytes";

const LATIN = ["windows-1252", "windows-1250", "macintosh", "cp850"];
const ALPHABETS = ["windows-1251", "windows-1253", "windows-1255", "windows-1256", "koi8-r"];
const DOUBLE_BYTE = ["shift_jis", "gb18030", "big5", "euc-kr", "euc-jp"];

/** Windows writes its own variant of each standard page that chardet may name. */
const WINDOWS_VARIANTS: Record<string, string> = {
  "iso-8859-1": "windows-1252",
  "iso-8859-2": "windows-1250",
  "iso-8859-7": "windows-1253",
  "iso-8859-8": "windows-1255",
  "iso-8859-9": "windows-1254",
};

/** What no language writes: an unassigned byte, a sign inside a word, or a capital after a small letter. */
const IMPLAUSIBLE =
  /[\uFFFD\u0080-\u009F\uE000-\uF8FF]|\p{L}[^\p{L}\p{ASCII}’´–—\s·°²³]\p{L}|\p{Ll}(?!\p{ASCII})\p{Lu}|[ƒˆ‡‰¤¦¨¯¸˜˘˛ˇ˝\u2500-\u259F]|[¹³¾¼‚„]\p{Ll}|\p{Ll}[‚¹]/gu;

/** The cells that are not plain ASCII, since digits tell nothing about a language. */
function tellingBytes(bytes: Bytes): Buffer {
  let telling = "";
  for (const piece of bytes.pieces(1 << 20)) {
    const cells = piece.toString("latin1").split(/[\r\n,;\t"]+/);
    telling += [...new Set(cells.filter((cell) => /[\x80-\xff]/.test(cell)))].join(" ") + " ";
    if (telling.length > 20_000) break;
  }
  return Buffer.from(telling.slice(0, Math.max(20_000, telling.indexOf(" ", 20_000))), "latin1");
}

/** chardet is poor on short files, so it only ranks the pages under which the text is plausible. */
export function guessCodePage(bytes: Bytes): string {
  const sample = tellingBytes(bytes);
  const raw = sample.toString("latin1");
  const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const faults = (page: string): number => count(iconv.decode(sample, page), IMPLAUSIBLE);
  const ranked = analyse(sample).map(({ name }) => WINDOWS_VARIANTS[name.toLowerCase()] ?? name.toLowerCase());
  const high = count(raw, /[\x80-\xff]/g);
  // Other pages seldom form a valid sequence of UTF-8 by chance, so this is UTF-8 with a few stray bytes.
  const utf8 = sample.toString();
  if (count(utf8, /[^\p{ASCII}\uFFFD]/gu) >= Math.max(2, 2 * count(utf8, /\uFFFD/g))) return "utf-8";

  // Latin alphabets have an accent here and there. Other scripts have whole words of high bytes.
  const inLatinWords = count(raw, /[a-z]{2}[\x80-\xff]|[\x80-\xff][a-z]{3}/gi);
  if (high >= 4 && inLatinWords < high / 5 && /[\x80-\xff]{2}|(?:[\x81-\x9f][\x40-\x7e]){2}/.test(raw)) {
    const japanese = iconv.decode(sample, "shift_jis");
    // Chinese and Korean read as Shift-JIS are full of half-width kana.
    const garbled = /[\uFFFD\uE000-\uF8FF]/.test(japanese) || count(japanese, /[\uFF61-\uFF9F]/g) > high / 5;
    if (!garbled && count(raw, /[\x81-\x9f]/g) >= high / 4) return "shift_jis";
    const valid = (page: string): boolean =>
      DOUBLE_BYTE.includes(page) ? !iconv.decode(sample, page).includes("\uFFFD") : faults(page) <= high / 50;
    const page = [...ranked, ...ALPHABETS].find((name) => [...DOUBLE_BYTE, ...ALPHABETS].includes(name) && valid(name));
    if (page) return page;
  }
  // Turkish ğ, ı and ş read as the ð, ý and þ of Icelandic, and Czech č, ř and ě as è, ø and ì.
  const hinted = high >= 30 ? ranked.slice(0, 1).filter((page) => /^windows-125[04]$/.test(page)) : [];
  return [...hinted, ...LATIN].reduce((best, page) => (faults(page) < faults(best) ? page : best));
}
