import { host } from "../host/connect";
import { notify } from "../shell/Notices";
import { useApp } from "../shell/state";

/** In characters of up to three bytes, which fits the 255 bytes that file systems allow. */
const MOST_NAME_LENGTH = 80;

/** A title may hold signs that a file's name may not. */
function fileNameOf(subject: string, extension: string): string {
  const project = useApp.getState().summary?.name ?? "";
  const words = subject.toLowerCase().includes(project.toLowerCase()) ? subject : `${project} - ${subject}`;
  const safe = words.replace(/[\s\\/:*?"<>|\p{Cc}]+/gu, " ").trim();
  return `${Array.from(safe).slice(0, MOST_NAME_LENGTH).join("")}.${extension}`;
}

/** Asks where to put an export, has `write` write it to that handle, and hands it over. False if no place was chosen. */
export async function exportFile(
  subject: string,
  extension: string,
  write: (handle: string) => Promise<unknown>,
): Promise<boolean> {
  const file = await host.chooseDestination("export", fileNameOf(subject, extension));
  if (!file) return false;
  await write(file.handle);
  await host.deliver(file);
  notify(`Exported ${file.name}.`);
  return true;
}
