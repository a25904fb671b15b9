/** Without accents: English, French, German, Spanish, Italian, Portuguese, Dutch, the Nordic languages, Polish, Turkish, Indonesian, Russian, Ukrainian. */
const MONTHS = [
  "january janvier januar janner enero gennaio janeiro januari tammikuu styczen ocak январь січень",
  "february fevrier februar febrero febbraio fevereiro februari helmikuu luty subat февраль лютии",
  "march mars marz maerz mrz marzo marco maart mrt marts maaliskuu marzec mart maret март березень",
  "april avril abril aprile huhtikuu kwiecien nisan апрель квітень",
  "may mai mayo maggio maio mei maj toukokuu mayis маи травень",
  "june juin juni junio giugno junho kesakuu czerwiec haziran июнь червень",
  "july juillet juli julio luglio julho heinakuu lipiec temmuz июль липень",
  "august aout agosto augustus augusti elokuu sierpien agustos agustus август серпень",
  "september septembre septiembre settembre setembro syyskuu wrzesien eylul сентябрь вересень",
  "october octobre oktober octubre ottobre outubro lokakuu pazdziernik ekim октябрь жовтень",
  "november novembre noviembre novembro marraskuu listopad kasim ноябрь листопад",
  "december decembre dezember diciembre dicembre dezembro desember joulukuu grudzien aralik декабрь грудень",
].map((names) => names.split(" "));

/** 1 to 12 for a month's name or its first three letters or more, else 0. */
export function monthNumber(word: string): number {
  if (word.length < 3) return 0;
  const start = word.replaceAll("ı", "i");
  const months = MONTHS.flatMap((names, at) => (names.some((name) => name.startsWith(start)) ? at + 1 : []));
  // "mar" and "jui" each begin two months' names, and only the first is ever written for one.
  return word === "mar" ? 3 : months.length === 1 ? months[0] : 0;
}
