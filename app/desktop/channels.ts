/** The calls that the preload script makes, each on the channel of its own name. */
export type Channel =
  | "request"
  | "listening"
  | "cancel"
  | "chooseFiles"
  | "adoptFiles"
  | "chooseDestination"
  | "savePdf"
  | "regionalMark"
  | "setMenus"
  | "setEdited"
  | "guardClosing"
  | "answerClosing";

export const EVENT_CHANNEL = "event";
