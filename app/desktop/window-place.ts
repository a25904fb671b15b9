import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BrowserWindow, type Rectangle, screen } from "electron";
import { z } from "zod";
import { SettingsFile } from "../../src-main/storage/settings";

const FIRST_SIZE = { width: 1360, height: 860 };

const placeSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().min(1), height: z.int().min(1) }).nullable(),
  maximized: z.boolean(),
});

/** Where the window was when it was last closed. */
export class WindowPlace {
  readonly #path: string;
  readonly #file: SettingsFile<z.output<typeof placeSchema>>;

  constructor(dataFolder: string) {
    const schema = placeSchema.catch({ bounds: null, maximized: false });
    this.#path = join(dataFolder, "window.json");
    this.#file = new SettingsFile(this.#path, schema);
  }

  get maximized(): boolean {
    return this.#file.read().maximized;
  }

  /** Brought within the nearest screen, since the one it was on may have been unplugged. */
  get bounds(): Partial<Rectangle> {
    const { bounds } = this.#file.read();
    const area = (bounds ? screen.getDisplayMatching(bounds) : screen.getPrimaryDisplay()).workArea;
    const width = Math.min((bounds ?? FIRST_SIZE).width, area.width);
    const height = Math.min((bounds ?? FIRST_SIZE).height, area.height);
    if (!bounds) return { width, height };
    const x = Math.max(area.x, Math.min(bounds.x, area.x + area.width - width));
    const y = Math.max(area.y, Math.min(bounds.y, area.y + area.height - height));
    return { x, y, width, height };
  }

  /** Written at once, since the app may end as soon as its window has closed. */
  remember(window: BrowserWindow): void {
    try {
      writeFileSync(this.#path, JSON.stringify({ bounds: window.getNormalBounds(), maximized: window.isMaximized() }));
    } catch {
      // A place that cannot be written must not keep the window from closing.
    }
  }
}
