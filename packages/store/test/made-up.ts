// Made-up campaigns and results, so that the store is tested apart from the simulator.
import { generateTopology } from "@chromacell/geometry";
import { buildPlan, patternStats } from "@chromacell/patterns";
import { Random } from "@chromacell/random";
import { planIdOf } from "@chromacell/tables";

const LAYOUT = {
  kind: "grid",
  rows: 3,
  columns: 3,
  spacing: 200,
  perturbation: 150,
  margin: 0,
  wrapAround: false,
};
const PATTERNS = { maxDegree: 3, maxSpread: 1, frame: 5 };
export const DROPS = 3;

export const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
export const sum = (values) => values.reduce((total, value) => total + value, 0);

export function point(number, parameters = {}) {
  const { layout = "grid", slots = null } = parameters;
  return {
    id: number.toString(16).padStart(16, "0"),
    setup: { seed: number, layout: { kind: layout }, patterns: PATTERNS, drops: DROPS, slots },
    parameters: {
      seed: 1,
      layout,
      drops: DROPS,
      frame: 5,
      slots,
      snr_db: Infinity,
      bandwidth_mhz: null,
      ...parameters,
    },
  };
}

export function campaign({ schemes = ["a", "b"], hashes = {}, ...rest } = {}) {
  return {
    name: "test",
    source: "name: test",
    points: [point(1)],
    swept: [],
    schemes: schemes.map((name) => ({ scheme: { name }, module: hashes[name] && { hash: hashes[name] } })),
    replicates: 6,
    rowDrops: Infinity,
    notes: [],
    ...rest,
  };
}

const plans = [];

export function planOf(replicate) {
  plans[replicate] ??= buildOwnPlan(replicate);
  return plans[replicate];
}

function buildOwnPlan(replicate) {
  const topology = generateTopology(LAYOUT, new Random(1, replicate, "topology"));
  const { regions: _, ...plan } = buildPlan(topology, PATTERNS, new Random(1, replicate, "patterns"));
  // Any timetable of the frame's length will do for that of balanced.
  const { mates } = plan.coloring;
  const frame = new Int32Array(PATTERNS.frame * plan.graph.stations).map((_, i) => mates[i % mates.length]);
  return { ...plan, balanced: { count: PATTERNS.frame, mates: frame } };
}

/** The users of one scheme on one replicate, as objects. One in ten gets nothing in the long run. */
export function usersOf({ setup }, scheme, replicate) {
  const count = 20 + (replicate % 5);
  const random = new Random(setup.seed, replicate, scheme);
  const level = 0.5 + random.uniform();
  return range(0, DROPS * count).map((i) => {
    const rate = Math.fround(-3 * level * Math.log(random.uniform()));
    return {
      dropIndex: Math.floor(i / count),
      slot: i % 4,
      userIndex: i % count,
      station: i % 9,
      partner: (i % 10) - 1,
      x: 600 * random.uniform(),
      y: 600 * random.uniform(),
      isEdge: i % 3 === 0 ? 1 : 0,
      candidates: 1 + (i % 7),
      timeShare: 1 / (1 + (i % 3)),
      sinr: Math.fround(2 ** rate - 1),
      rate,
      throughput: scheme === "b" && random.uniform() < 0.1 ? 0 : rate / 40,
    };
  });
}

export function longRunOf(users) {
  const bins = users
    .filter((user) => user.throughput > 0)
    .map((user) => Math.floor(64 * Math.log2(user.throughput)));
  const firstBin = Math.min(...bins);
  const counts = new Float64Array(Math.max(...bins) - firstBin + 1);
  for (const bin of bins) counts[bin - firstBin]++;
  return {
    users: users.length,
    edgeUsers: sum(users.map((user) => user.isEdge)),
    unserved: users.length - bins.length,
    throughput: sum(users.map((user) => user.throughput)),
    edgeThroughput: sum(users.map((user) => user.isEdge * user.throughput)),
    squaredThroughput: sum(users.map((user) => user.throughput ** 2)),
    logThroughput: sum(users.map((user) => Math.log(user.throughput || 1))),
    firstBin,
    counts,
  };
}

/** The histogram, in bins of 0.1 dB, of a value of each user, weighted by time share. */
function histogramOf(quantity, users, pick) {
  const bins = users.map((user) => Math.floor(100 * Math.log10(pick(user))));
  const firstBin = Math.min(...bins);
  const counts = new Float64Array(Math.max(...bins) - firstBin + 1);
  for (const [i, bin] of bins.entries()) counts[bin - firstBin] += users[i].timeShare;
  return { quantity, total: sum(users.map((user) => user.timeShare)), firstBin, counts };
}

/** A summary with the histograms of `output.percentiles`. The geometry is the same for every scheme. */
export function withHistograms(at, scheme, replicate) {
  const histograms = [
    histogramOf("sinr_db", usersOf(at, scheme, replicate), (user) => user.sinr),
    histogramOf("rate", usersOf(at, scheme, replicate), (user) => user.rate),
    histogramOf("geometry_sir_db", usersOf(at, "any", replicate), (user) => user.sinr),
  ];
  return { ...summaryOf(at, scheme, replicate), histograms };
}

export function summaryOf(at, scheme, replicate) {
  const users = usersOf(at, scheme, replicate);
  const perDrop = (value) => sum(users.map((user) => user.timeShare * value(user))) / DROPS;
  return {
    edgeThroughput: perDrop((user) => user.isEdge * user.rate),
    sumThroughput: perDrop((user) => user.rate),
    users: perDrop(() => 1),
    edgeUsers: perDrop((user) => user.isEdge),
    above: Float64Array.from(range(0, 81), (step) => perDrop((user) => user.rate > step / 4)),
    unboundedLinks: replicate % 2,
    usersAtOnce: Float64Array.from(replicate % 3 === 0 ? [1, 5, 3] : [2, 7]),
    ...(at.parameters.bandwidth_mhz && {
      association: { users: 100 + replicate, unpaired: 5 + (replicate % 4) },
    }),
    ...(at.setup.slots && { longRun: longRunOf(users) }),
  };
}

const KINDS = {
  ...Object.fromEntries(
    ["dropIndex", "slot", "userIndex", "station", "partner", "candidates"].map((key) => [key, Int32Array]),
  ),
  ...Object.fromEntries(["x", "y", "timeShare", "throughput"].map((key) => [key, Float64Array])),
  isEdge: Uint8Array,
  sinr: Float32Array,
  rate: Float32Array,
};

export const columnsOf = (users) =>
  Object.fromEntries(
    Object.entries(KINDS).map(([key, Kind]) => [key, Kind.from(users, (user) => user[key])]),
  );

/** What a runner would make of some replicates of a point. With a ledger, only what that lacks. */
export function batch({ schemes, rowDrops }, at, replicates, ledger, summarize = summaryOf) {
  const rowsTo = (replicate) => Math.max(0, Math.min(DROPS, rowDrops - replicate * DROPS));
  const work = replicates.flatMap((replicate) => {
    const lacking = schemes.flatMap(({ scheme: { name } }) => {
      const span = ledger?.spans(at.id, name).find(({ from, to }) => from <= replicate && replicate < to);
      return span && span.rowDrops >= rowsTo(replicate)
        ? []
        : { name, rowsFrom: span?.rowDrops ?? 0, isNew: !span };
    });
    return lacking.length > 0 ? { pointId: at.id, from: replicate, to: replicate + 1, schemes: lacking } : [];
  });
  const fill = (tables) => {
    for (const { from: replicate, schemes: lacking } of work) {
      const isShared = at.setup.layout.kind === "sites";
      const plan = planOf(isShared ? 0 : replicate);
      const planId = replicate === 0 || (!isShared && rowsTo(replicate) > 0) ? planIdOf(plan) : undefined;
      if (planId) tables.addPlan({ id: planId, plan, frame: PATTERNS.frame });
      for (const { name: scheme, rowsFrom, isNew } of lacking) {
        const key = { pointId: at.id, scheme, replicate };
        const users = usersOf(at, scheme, replicate).filter(
          ({ dropIndex }) => rowsFrom <= dropIndex && dropIndex < rowsTo(replicate),
        );
        tables.addUsers({ key, event: { kind: "rows", rows: columnsOf(users) } });
        if (at.setup.slots) tables.addUsers({ key, event: { kind: "totals", totals: columnsOf(users) } });
        if (isNew)
          tables.addSummary({ key, summary: summarize(at, scheme, replicate), stats: patternStats(plan) });
        tables.addEntry({ key, rowDrops: rowsTo(replicate), planId });
      }
    }
  };
  return { work, fill };
}

/** Registers a campaign and stores all of it. */
export async function runWhole(store, plan) {
  const ledger = await store.register(plan);
  const batches = plan.points.map((at) => batch(plan, at, range(0, plan.replicates), ledger));
  await store.commit(batches.filter(({ work }) => work.length > 0));
  return ledger;
}
