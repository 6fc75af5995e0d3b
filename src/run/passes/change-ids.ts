import { hash } from "node:crypto";
import { remember } from "../../source/collections.ts";
import type { PlannedChange } from "../model.ts";

export type Sighting = Omit<PlannedChange, "id"> & { key: string; offset: number };

/** Gives each change an id that holds across runs, and knows it again when the passes are replayed. */
export class Ledger {
  private readonly byKey = new Map<string, { offset: number; change: PlannedChange }[]>();

  private namesakes({ path, transform, key }: Sighting): { offset: number; change: PlannedChange }[] {
    return remember(this.byKey, `${path}\0${transform}\0${key}`, () => []);
  }

  enter(sighting: Sighting): PlannedChange {
    const { key, offset, ...described } = sighting;
    const namesakes = this.namesakes(sighting);
    const known = namesakes.find((each) => each.offset === offset);
    if (known !== undefined) return known.change;
    const id = hash("sha1", `${described.path}\0${described.transform}\0${key}\0${namesakes.length}`).slice(0, 12);
    const change = { id, ...described };
    namesakes.push({ offset, change });
    return change;
  }

  /** Other accepted changes shift the text, so the nearest of the same key is the one meant. */
  find(sighting: Sighting): PlannedChange | undefined {
    const distance = ({ offset }: { offset: number }): number => Math.abs(offset - sighting.offset);
    const namesakes = this.namesakes(sighting);
    return namesakes.reduce(
      (best, each) => (best !== undefined && distance(best) <= distance(each) ? best : each),
      namesakes[0],
    )?.change;
  }
}
