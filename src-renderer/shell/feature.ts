import type { ComponentType } from "react";
import type { ProjectSummary } from "../../src-main/contract/summary";
import type { AppEvent } from "../../src-main/contract/transport";
import type { ViewId } from "./state";

export const MENU_TITLES = [
  "File",
  "Edit",
  "View",
  "Structure",
  "Weights",
  "Index",
  "Table",
  "Export",
  "Help",
] as const;

/** One definition feeds the native menu, the page's menu, the context menu, the palette and the shortcuts. */
export interface AppCommand {
  id: string;
  title: string;
  menu: (typeof MENU_TITLES)[number];
  /** Commands of one group stand together in a menu. */
  group: string;
  /** Such as `Mod+Shift+Z`, `Alt+ArrowUp` or `A`. The key is a `KeyboardEvent.key`. */
  shortcut?: string;
  /** Where the shortcut works, if not everywhere: only while the grid has the focus, or anywhere but in a text field. */
  shortcutIn?: "grid" | "outside-fields";
  /** The views that it applies to, if not all. */
  views?: ViewId[];
  /** Whether a right click in the grid offers it. */
  context?: boolean;
  /** Whether it works on the start screen too. */
  withoutProject?: boolean;
  /** Whether its shortcut and its item in the native menu work while a dialog is open. */
  overDialogs?: boolean;
  enabled?(): boolean;
  /** What it throws is shown to the user. Keys typed in the grid meanwhile wait until it has finished. */
  run(): unknown;
}

export interface InspectorSection {
  title: string;
  views: ViewId[];
  /** `node` is the selected node of the classification, or of the flat table where the view shows that. */
  Content: ComponentType<{ node: number }>;
  /** The tree that it describes. The default is the classification. */
  tree?: "classification" | "table" | "quotes";
}

export interface AppView {
  id: ViewId;
  title: string;
  Content: ComponentType;
  /** A view that is hidden has no tab, unless it is showing. */
  hidden?(summary: ProjectSummary): boolean;
}

/** What one folder adds to the window. */
export interface Feature {
  view?: AppView;
  /** A function, where the list varies: call `refreshMenus` when it does. */
  commands?: AppCommand[] | (() => AppCommand[]);
  inspector?: InspectorSection[];
  /** Stands at the left of the status bar. */
  StatusItem?: ComponentType;
  /** Stands between the view and the status bar. */
  Panel?: ComponentType;
  /** Stands at the foot of the start screen. */
  StartSection?: ComponentType;
  /** Called once, when the workspace has first answered. */
  start?(): unknown;
  onEvent?(event: AppEvent): unknown;
  /** Offered the files dropped on the window, in turn, until one says that it took them. */
  onDrop?(files: File[]): boolean | Promise<boolean>;
}

/** Set once, at the start. The features import the shell, so the shell cannot import them. */
let registered: Feature[] = [];

export function registerFeatures(features: Feature[]): void {
  registered = features;
}

export function registeredFeatures(): Feature[] {
  return registered;
}

export function registeredViews(): AppView[] {
  return registered.flatMap(({ view }) => view ?? []);
}
