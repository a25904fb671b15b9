/** Distinct texts, numbered from 0 in the order that they are first met. */
export class NumberedList {
  readonly #places = new Map<string, number>();

  placeOf(item: string): number {
    return this.#places.get(item) ?? this.#places.set(item, this.#places.size).size - 1;
  }

  items(): string[] {
    return [...this.#places.keys()];
  }
}
