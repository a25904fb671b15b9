import { checkLimit } from "../../src-main/contract/limits";
import type { AppEvent, ChosenFile, Host } from "../../src-main/contract/transport";
import { answerTo, post } from "./post";
import { projectChooser } from "./project-choice";
import { RequestBatches } from "./request-batches";

function pickFiles(): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true, hidden: true });
  document.body.append(input);
  return new Promise<File[]>((resolve) => {
    input.addEventListener("change", () => resolve([...(input.files ?? [])]));
    input.addEventListener("cancel", () => resolve([]));
    input.click();
  }).finally(() => input.remove());
}

export function browserHost(): Host {
  const listeners: ((event: AppEvent) => void)[] = [];
  const emit = (event: AppEvent): void => listeners.forEach((listener) => listener(event));
  let events: EventSource | null = null;
  let uploading: AbortController | undefined;
  const batches = new RequestBatches();

  // A browser allows six connections to a host, so a hidden tab closes its own. It gets the summary when it reconnects.
  function followWhileVisible(): void {
    events?.close();
    events = document.hidden ? null : new EventSource("events");
    events?.addEventListener("message", ({ data }: MessageEvent<string>) => emit(JSON.parse(data) as AppEvent));
    // Work may have ended while the tab was not listening.
    events?.addEventListener("open", () => emit({ type: "progress", label: "", fraction: null }));
  }
  document.addEventListener("visibilitychange", followWhileVisible);

  async function upload(files: File[]): Promise<ChosenFile[]> {
    for (const { size, name } of files) checkLimit("fileBytes", size, name);
    const adopted: ChosenFile[] = [];
    uploading = new AbortController();
    try {
      for (const [i, file] of files.entries()) {
        emit({ type: "progress", label: "Fetching files", fraction: i / files.length });
        adopted.push(
          await answerTo<ChosenFile>(`upload?name=${encodeURIComponent(file.name)}`, file, uploading.signal),
        );
      }
    } finally {
      emit({ type: "progress", label: "Fetching files", fraction: null });
    }
    return adopted;
  }

  return {
    kind: "browser",
    request: (name, params) => batches.send(name, params),
    listen: (listener) => {
      listeners.push(listener);
      if (!events) followWhileVisible();
    },
    cancel: () => {
      uploading?.abort();
      void post("cancel", {});
    },
    chooseFiles: async (purpose) => {
      if (purpose === "import") return upload(await pickFiles());
      const project = await projectChooser.choose!("read", "");
      return project ? [project] : [];
    },
    adoptFiles: upload,
    chooseDestination: (purpose, name) =>
      purpose === "export" ? answerTo<ChosenFile>("destination", { name }) : projectChooser.choose!("write", name),
    deliver: async ({ handle, name }) => {
      Object.assign(document.createElement("a"), { href: `download?handle=${handle}`, download: name }).click();
    },
    regionalMark: () => Promise.resolve(null),
    setMenus: () => {},
    guardClosing: () => {},
    answerClosing: () => {},
    setTitle: (title) => {
      document.title = title;
    },
  };
}
