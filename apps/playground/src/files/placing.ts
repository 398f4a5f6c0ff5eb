// Which slot a dropped file goes to. Nothing that the user gave is replaced on a guess.
import { slotsOf, type KnownFile, type Slot, type Work } from '../work';

const HAS_ROOM = /capacit|spots|seats|places|\bmax/i;

/** Puts the files that have a clear place into it, and returns the others. */
export function place(work: Work, files: KnownFile[]): KnownFile[] {
  let open = slotsOf(work.job);
  // Of two tables, the one with capacities is the side that has places to fill.
  const sorted = [...files].sort((a, b) => +HAS_ROOM.test(a.header) - +HAS_ROOM.test(b.header));
  const rules: ((file: KnownFile, slots: Slot[]) => Slot | undefined)[] = [
    (file) => open.find(({ key }) => work.files[key]?.name === file.name),
    (file, slots) =>
      only(
        slots.filter(
          ({ key }) => work.files[key]?.header === file.header && !work.files[key].isExample,
        ),
        slots.length === 1 || slots.every(({ key, isOption }) => isOption || work.files[key]),
      ),
    // A table with capacities takes the place of a sample with capacities, whichever is dropped first.
    (file, slots) =>
      slots.find(({ key }) => {
        const held = work.files[key];
        return held?.isExample && HAS_ROOM.test(held.header) && HAS_ROOM.test(file.header);
      }),
    (_, slots) => slots.find(({ key, isOption }) => !isOption && !work.files[key]),
    (_, slots) => slots.find(({ key }) => work.files[key]?.isExample),
    (file, slots) =>
      only(
        slots,
        file.kind !== 'table' ||
          slotsOf(work.job).filter(({ kinds }) => kinds.includes('table')).length === 1,
      ),
  ];
  return rules.reduce(
    (left, rule) =>
      left.filter((file) => {
        const slot = rule(
          file,
          open.filter(({ kinds }) => kinds.includes(file.kind)),
        );
        if (!slot) return true;
        work.files[slot.key] = file;
        open = open.filter((each) => each !== slot);
        return false;
      }),
    sorted,
  );
}

const only = (slots: Slot[], isAllowed: boolean): Slot | undefined =>
  isAllowed && slots.length === 1 ? slots[0] : undefined;
