import { CircleAlert, X } from "lucide-react";
import type { JSX } from "react";
import { create } from "zustand";
import { IconButton } from "../ui/Button";

interface Notice {
  message: string;
  tone: "plain" | "bad";
}

/** A refusal stays longer, since it says what to do next. */
const SHOWN_MS = { plain: 5000, bad: 12_000 };

const useNotice = create<{ notice: Notice | null }>(() => ({ notice: null }));

function dismiss(notice: Notice): void {
  if (useNotice.getState().notice === notice) useNotice.setState({ notice: null });
}

/** Says one line above the status bar, in place of the last. */
export function notify(message: string, tone: Notice["tone"] = "plain"): void {
  const notice = { message, tone };
  useNotice.setState({ notice });
  setTimeout(() => dismiss(notice), SHOWN_MS[tone]);
}

export function Notices(): JSX.Element {
  const notice = useNotice((state) => state.notice);
  return (
    <div className="notices" role="status" aria-label="Notices" aria-live="polite">
      {notice && (
        <div className="notice">
          {notice.tone === "bad" && <CircleAlert className="tone-bad" aria-hidden />}
          <span>{notice.message}</span>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      )}
    </div>
  );
}
