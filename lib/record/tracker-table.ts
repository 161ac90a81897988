const WORDS = 4;
const FIRST_ROOM = 256;

/** Numbers trackers from 0 in the order that they are first seen. A `Map` would take four times the memory. */
export class TrackerTable {
  size = 0;
  private words = new Uint32Array(WORDS * FIRST_ROOM);
  /** One more than a tracker's number, or 0. At least half stay empty. */
  private slots = new Uint32Array(2 * FIRST_ROOM);
  /** Unknown to whoever made the record, so that they cannot crowd one slot. It affects only the speed. */
  private readonly salt = Array.from({ length: WORDS }, () => Math.floor(Math.random() * 2 ** 32));

  /** `tracker` is 32 hexadecimal digits. */
  numberOf(tracker: string): number {
    if (WORDS * this.size === this.words.length) this.grow();
    // It is written as the next tracker, and stays there only if it is new.
    for (let word = 0; word < WORDS; word++)
      this.words[WORDS * this.size + word] = Number.parseInt(tracker.slice(8 * word, 8 * word + 8), 16);
    const slot = this.slotOf(this.size);
    return (this.slots[slot] ||= ++this.size) - 1;
  }

  /** The slot that holds a tracker like this one, or else the empty one where it belongs. */
  private slotOf(number: number): number {
    let hash = 0;
    for (let word = 0; word < WORDS; word++) {
      hash = Math.imul(hash ^ this.words[WORDS * number + word] ^ this.salt[word], 0x85ebca6b);
      hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
      hash ^= hash >>> 16;
    }
    const mask = this.slots.length - 1;
    let slot = hash & mask;
    while (this.slots[slot] !== 0 && !this.areAlike(this.slots[slot] - 1, number)) slot = (slot + 1) & mask;
    return slot;
  }

  private areAlike(one: number, other: number): boolean {
    for (let word = 0; word < WORDS; word++)
      if (this.words[WORDS * one + word] !== this.words[WORDS * other + word]) return false;
    return true;
  }

  private grow(): void {
    const words = new Uint32Array(2 * this.words.length);
    words.set(this.words);
    this.words = words;
    this.slots = new Uint32Array(2 * this.slots.length);
    for (let number = 0; number < this.size; number++) this.slots[this.slotOf(number)] = number + 1;
  }
}
