import { RotateCcw } from "lucide-react";
import type { JSX, ReactNode } from "react";
import { IconButton } from "../ui/Button";

/** Marks a control as holding a guess. Once the user has set it, `onRelease` hands it back to detection. */
export function Guess({
  label,
  guessed,
  onRelease,
  children,
}: {
  label: string;
  guessed: boolean;
  onRelease?: () => void;
  children: ReactNode;
}): JSX.Element {
  return (
    <div className="import-setting" data-guessed={guessed}>
      {children}
      {guessed && <small className="import-mark tone-muted">guess</small>}
      {!guessed && onRelease && (
        <span className="import-mark">
          <IconButton icon={RotateCcw} label={`Guess again: ${label}`} onClick={onRelease} />
        </span>
      )}
    </div>
  );
}
