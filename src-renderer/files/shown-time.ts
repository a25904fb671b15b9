/** Made once, since that takes far longer than using it. */
const FORMAT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** A time that cannot be read, as in a file edited by hand, is shown as it is written. */
export function shownTime(iso: string): string {
  const time = Date.parse(iso);
  return Number.isNaN(time) ? iso : FORMAT.format(time);
}
