// What results must hold after each step, in terms that know nothing of files.
import { DROPS, point, range } from "../../packages/store/test/made-up.ts";
import { STOP } from "./steps.ts";

/** From a result, which is one code of one scheme on one replicate of a point, to the drops of it that have rows. */
export type Held = Map<string, number>;

export const keyOf = (pointId, scheme, code, replicate) => [pointId, scheme, code ?? "", replicate].join(" ");

export function union(...all: Held[]): Held {
  const united: Held = new Map();
  for (const [key, rows] of all.flatMap((held) => [...held]))
    united.set(key, Math.max(rows, united.get(key) ?? 0));
  return united;
}

const filter = (held: Held, keeps): Held =>
  new Map([...held].filter(([key]) => keeps(key, ...key.split(" "))));

const common = (a: Held, b: Held): Held =>
  new Map([...a].flatMap(([key, rows]) => (b.has(key) ? [[key, Math.min(rows, b.get(key))]] : [])));

function wanted({ points, schemes, code, rowDrops }, replicates): Held {
  const entries = points.flatMap((number) =>
    schemes.flatMap((scheme) =>
      range(0, replicates).map((replicate) => [
        keyOf(point(number).id, scheme, scheme === "b" ? code : null, replicate),
        Math.max(0, Math.min(DROPS, rowDrops - replicate * DROPS)),
      ]),
    ),
  );
  return new Map(entries);
}

export class Model {
  must: Held = new Map();
  may: Held = new Map();
  /** What each campaign that has finished needs. */
  needs = new Map<string, Held>();
  /** What a run with a precision may have stored beyond its stop, and may drop when it is resumed. */
  surplus = new Set<string>();
  /** False once a catalogue may have lost points, which a removal then cannot choose. */
  knowsPoints = true;

  copy(): Model {
    return Object.assign(new Model(), structuredClone({ ...this }));
  }

  run(step, hasFinished) {
    const ordered = wanted(step, step.replicates);
    const needed = wanted(step, step.precision ? STOP : step.replicates);
    if (step.precision)
      for (const key of ordered.keys()) if (!needed.has(key) && !this.must.has(key)) this.surplus.add(key);
    this.may = union(this.may, ordered);
    if (!hasFinished) return;
    for (const key of needed.keys()) this.surplus.delete(key);
    this.must = union(this.must, needed);
    this.needs.set(step.name, union(this.needs.get(step.name) ?? new Map(), needed));
  }

  remove({ pointId, scheme, code, campaign, rowsOnly }, hasFinished) {
    const isChosen = (_, ...[id, name, hash]) =>
      (!pointId || id === pointId) && (!scheme || (name === scheme && hash === (code ?? "")));
    const without = (held: Held): Held =>
      rowsOnly
        ? union(
            filter(held, (...key) => !isChosen(...key)),
            new Map([...held.keys()].map((key) => [key, 0])),
          )
        : filter(held, (...key) => !isChosen(...key));
    for (const [name, needs] of this.needs)
      if (!campaign || name === campaign) this.needs.set(name, without(needs));
    this.must = union(without(this.must), common(this.must, union(...this.needs.values())));
    if (hasFinished && !campaign && this.knowsPoints) this.may = without(this.may);
  }

  merge(other: Model) {
    [this.must, this.may] = [union(this.must, other.must), union(this.may, other.may)];
    for (const [name, needs] of other.needs)
      this.needs.set(name, union(this.needs.get(name) ?? new Map(), needs));
    this.knowsPoints &&= other.knowsPoints;
    this.surplus.clear();
  }

  loseCatalog() {
    this.needs.clear();
    this.knowsPoints = false;
  }

  /** Gives how what is stored breaks the model. From then on, all that is stored must remain. */
  judge(held: Held): string[] {
    const beyond = (a: Held, b: Held, fault) =>
      [...a].flatMap(([key, rows]) =>
        rows > (b.get(key) ?? -1) ? `${key} with ${rows} drops of rows ${fault}` : [],
      );
    const faults = [...beyond(this.must, held, "is lost"), ...beyond(held, this.may, "should not be there")];
    [this.must, this.may] = [filter(held, (key) => !this.surplus.has(key)), held];
    return faults;
  }
}
