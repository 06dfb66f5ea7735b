// The steps that change results, on made-up batches. `sequences.ts` takes them in its own process, or in one that it kills.
import { mergeResults } from "@chromacell/store/merge";
import { planRemoval, removeResults } from "@chromacell/store/remove";
import { batch, campaign, point, range, summaryOf } from "../../packages/store/test/made-up.ts";
import { withStore } from "../../packages/store/test/open-store.ts";

/** A campaign with a precision stops here, whatever it has stored beyond. */
export const STOP = 2;

/** Each code of a module has figures of its own, so that results under the wrong name show. */
export const figureOf = (number, scheme, code, replicate) =>
  summaryOf(point(number), scheme, replicate).edgeThroughput + (code ? Number.parseInt(code[0], 16) : 0);

async function run({ path, kind, points, code, ...settings }) {
  const plan = campaign({ ...settings, points: points.map((number) => point(number)), hashes: { b: code } });
  const summarize = (at, scheme, replicate) => ({
    ...summaryOf(at, scheme, replicate),
    edgeThroughput: figureOf(at.setup.seed, scheme, scheme === "b" && code, replicate),
  });
  const use = async (store) => {
    const ledger = await store.register(plan);
    const open = plan.points.filter(({ id }) => ledger.stoppedAt(id) === undefined);
    for (const replicates of [[0], range(1, plan.replicates)]) {
      const batches = open.map((at) => batch(plan, at, replicates, ledger, summarize));
      await store.commit(batches.filter(({ work }) => work.length > 0));
    }
    if (plan.precision && !settings.isInterrupted)
      await store.stop(open.map(({ id }) => ({ pointId: id, replicates: STOP })));
  };
  await withStore(path, use, kind);
}

async function remove({ path, selection }) {
  await removeResults(path, await planRemoval(path, selection));
}

const STEPS = { run, remove, merge: ({ sources, path }) => mergeResults(sources, path) };

export const take = (step) => STEPS[step.action](step);
