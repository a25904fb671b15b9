import { isMac } from "./locale";

export type Keystroke = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

const KEY_NAMES: Record<string, string> = {
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Escape: "Esc",
  " ": "Space",
};
const MODIFIER_NAMES: Record<string, string> = isMac ? { Mod: "⌘", Alt: "⌥", Shift: "⇧" } : { Mod: "Ctrl" };

const partsOf = (shortcut: string): string[] => shortcut.split(/\+(?!$)/);

export function hasMod(stroke: Pick<Keystroke, "ctrlKey" | "metaKey">): boolean {
  return isMac ? stroke.metaKey : stroke.ctrlKey;
}

export function matchesShortcut(shortcut: string, stroke: Keystroke): boolean {
  const modifiers = partsOf(shortcut);
  const key = modifiers.pop()!;
  // On a Mac, Option turns a letter into another character, so there the letter is told from the key's place.
  const sameKey =
    stroke.key.toLowerCase() === key.toLowerCase() ||
    (isMac && stroke.altKey && [`Key${key}`, `Digit${key}`].includes(stroke.code));
  // Whether a sign or a digit needs Shift depends on the keyboard.
  const shiftMatters = key.length > 1 || /[a-z]/i.test(key) || modifiers.includes("Shift");
  return (
    sameKey &&
    hasMod(stroke) === modifiers.includes("Mod") &&
    stroke.altKey === modifiers.includes("Alt") &&
    (!shiftMatters || stroke.shiftKey === modifiers.includes("Shift"))
  );
}

export function describeShortcut(shortcut: string): string {
  return partsOf(shortcut)
    .map((part) => MODIFIER_NAMES[part] ?? KEY_NAMES[part] ?? part)
    .join(isMac ? "" : "+");
}

export function isTextField(element: EventTarget | null): boolean {
  return (
    element instanceof HTMLElement &&
    element.matches("textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color])")
  );
}
