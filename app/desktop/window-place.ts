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
  readonly #file: SettingsFile<z.output<typeof placeSchema>>;

  constructor(dataFolder: string) {
    const schema = placeSchema.catch({ bounds: null, maximized: false });
    this.#file = new SettingsFile(join(dataFolder, "window.json"), schema);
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

  /** A place that cannot be written must not keep the window from closing. */
  remember(window: BrowserWindow): Promise<void> {
    return this.#file.update({ bounds: window.getNormalBounds(), maximized: window.isMaximized() }).catch(() => {});
  }
}
