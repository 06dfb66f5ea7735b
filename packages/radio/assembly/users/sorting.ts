import { Ints } from "../../../kernel/assembly/column";

/** Room for a stable counting sort of users. */
@unmanaged
export class Sorting {
  /** [id] The keys to sort by, from 0. */
  keys: Ints;
  /** [key, and one more] Where the next user with each key goes. */
  next: Ints;
  /** [user] The ids in rising order, and room for the ids between two sorts. */
  rising: Ints;
  between: Ints;
}

/** Copies the first `users` of `ids` to `out`, in the order of their keys, which are below `keyCount`. */
export function sortByKeys(sorting: Sorting, keyCount: i32, users: i32, ids: Ints, out: Ints): void {
  const keys = sorting.keys;
  const next = sorting.next;
  next.clear(keyCount + 1);
  for (let id = 0; id < users; id++) {
    const after = keys[id] + 1;
    next[after] += 1;
  }
  for (let key = 1; key < keyCount; key++) next[key] += next[key - 1];
  for (let i = 0; i < users; i++) {
    const id = ids[i];
    const key = keys[id];
    const place = next[key];
    out[place] = id;
    next[key] = place + 1;
  }
}
