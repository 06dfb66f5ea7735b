// What must be true of any campaign, whichever features it joins.

import { runCampaign } from "@chromacell/library";
import { Random } from "@chromacell/random";
import { readResults } from "@chromacell/store";
import { beforeAll, describe, expect, it } from "vitest";
import { applies } from "../../packages/campaign/src/key.ts";
import { sandbox } from "../support/cli.ts";
import {
  COMMON_SCHEMES,
  campaignsOf,
  candidatesOf,
  DRAWN_KEYS,
  drawExtreme,
  drawPair,
  pick,
  valuesOf,
} from "./draw-settings.ts";

const FULL_BUFFERS = { "traffic.offeredMbps": undefined, "traffic.utilization": undefined };
const TRAFFIC = { ...FULL_BUFFERS, "traffic.offeredMbps": 60, "trials.slots": undefined };

/** With these, the noise changes no pick, no beam and no fade. */
const BLIND_TO_NOISE = {
  "radio.scheduler": "random",
  "radio.precoder": "zero-forcing",
  "radio.farField": "exact",
  "radio.rate": "shannon",
};

/** Where a key's effect needs more than its scope, these settings give it one. */
const SHOWS_WITH = {
  ...Object.fromEntries(
    DRAWN_KEYS.flatMap(({ path }) => (/^traffic\.|slotMs/.test(path) ? [[path, TRAFFIC]] : [])),
  ),
  "traffic.utilization": { ...TRAFFIC, ...FULL_BUFFERS, "traffic.utilization": 0.1 },
  "radio.farField": {
    "layout.kind": "grid",
    "layout.rows": 24,
    "layout.columns": 24,
    "users.perStation": 1,
    "radio.propagation": "power-law",
    "radio.fading": "gamma",
    "layout.sectors": undefined,
    "users.file": undefined,
    "trials.slots": 1,
    "layout.smallCells.density": undefined,
    "patterns.from": "geometry",
  },
  "layout.maxRange": { "layout.kind": "sites", "layout.maxRange": 100, "users.file": undefined },
  "layout.minDistance": { "layout.kind": "hardcore", "layout.minDistance": 120 },
  "layout.smallCells.height": {
    "layout.smallCells.density": 30,
    "layout.smallCells.powerDb": 0,
    "radio.propagation": "umi",
  },
  "radio.layers": {
    "users.antennas": 2,
    "users.perStation": 2,
    "radio.usersPerSlot": 2,
    "radio.antennas": 8,
  },
  "radio.pilots.mmse": { "radio.pilots.coherence": 200 },
  "patterns.maxDegree": { "patterns.maxDegree": 1 },
  "patterns.maxSpread": {
    "patterns.maxDegree": "even",
    "patterns.maxSpread": 0,
    "layout.kind": "poisson",
    "layout.density": 100,
  },
};

/** A key gets this many pairs in each round, and rounds until one pair's results differ. */
const PAIRS_BY_ROUND = [1, 3, 12];

const box = sandbox();
let runs = 0;

/** Runs the points into one file, and lends `use` a way to query the results. */
async function withResults(points, use) {
  const out = box.path(`${runs++}.duckdb`);
  for (const campaign of campaignsOf(points)) await runCampaign(campaign, { out, runners: 1 });
  return readResults(out, ({ query }) => use(query));
}

async function drawMany(count, draw) {
  const drawn = [];
  while (drawn.length < count) drawn.push(await draw());
  return drawn;
}

function changing(key, random) {
  return (settings) =>
    applies(key, valuesOf(settings))
      ? { ...settings, [key.path]: pick(random, [undefined, ...candidatesOf(key, settings)]) }
      : undefined;
}

async function pairFor(key, random, known) {
  const pair = await drawPair(
    random,
    SHOWS_WITH[key.path],
    changing(key, random),
    key.path in SHOWS_WITH ? [] : known,
  );
  expect(
    pair,
    `No legal campaign was drawn in which ${key.path} changes the id. Give it values in CHOSEN.`,
  ).toBeDefined();
  if (!known.includes(pair[0]) && !(key.path in SHOWS_WITH)) known.unshift(pair[0]);
  return pair;
}

/** Each query gives the points that break its rule. */
const RULES = {
  "every scheme has results at every point": `SELECT point_id FROM points LEFT JOIN throughput USING (point_id)
    GROUP BY point_id HAVING count(scheme) < ${COMMON_SCHEMES.length}`,
  "edge users get a part of the whole": `SELECT point_id FROM throughput
    WHERE NOT (edge_throughput BETWEEN 0 AND sum_throughput * 1.000001) OR outage NOT BETWEEN 0 AND 1`,
  "coverage is a share that falls with the threshold": `SELECT point_id FROM coverage
    QUALIFY coverage NOT BETWEEN 0 AND 1 OR coverage > lag(coverage) OVER (PARTITION BY point_id, scheme ORDER BY threshold) + 1e-6`,
  "a rate is never negative, nor past Shannon's": `SELECT point_id FROM user_results JOIN points USING (point_id)
    WHERE rate < 0 OR sinr < 0 OR rate > layers * log2(1 + sinr) * 1.001 + 1e-5 AND rate_model IN ('shannon', 'attenuated')`,
  "a slot serves a user once": `SELECT point_id FROM user_results
    GROUP BY point_id, scheme, replicate, drop_index, slot, user_index HAVING count(*) > 1`,
  "a station serves at most K users in a slot": `SELECT point_id FROM user_results JOIN points USING (point_id)
    GROUP BY point_id, users_per_slot, scheme, replicate, drop_index, slot, station HAVING count(*) > users_per_slot`,
  "the rows add up to the summaries": `SELECT point_id FROM throughput
    LEFT JOIN (SELECT point_id, scheme, sum(time_share * rate) AS total FROM user_results GROUP BY ALL) USING (point_id, scheme)
    WHERE traffic_model IS NULL AND abs(coalesce(total, 0) / (replicates * drops) - sum_throughput) > 1e-4 * sum_throughput + 1e-5`,
  "the files add up to the view traffic": `SELECT point_id FROM traffic
    LEFT JOIN (SELECT point_id, scheme, count(*) AS n, avg(mbps) AS mean FROM file_results GROUP BY ALL) USING (point_id, scheme)
    WHERE coalesce(n, 0) <> files OR abs(mean - mean_mbps) > 1e-4 * mean OR utilization NOT BETWEEN 0 AND 1.000001`,
};

/** One rule for each view and table of rows: none of its figures is NaN or infinite, and no interval is negative. */
async function finitenessRules(query) {
  const tables = await query(`SELECT table_name, list(column_name) AS names FROM information_schema.columns
    JOIN information_schema.tables USING (table_catalog, table_schema, table_name)
    WHERE (table_type = 'VIEW' OR table_name LIKE 'user_%') AND data_type IN ('DOUBLE', 'FLOAT')
      AND column_name NOT IN ('snr_db', 'max_distance')
      AND table_name IN (SELECT table_name FROM information_schema.columns WHERE column_name = 'point_id')
    GROUP BY ALL`);
  const broken = (name) => `NOT isfinite("${name}")${name.endsWith("_ci") ? ` OR "${name}" < 0` : ""}`;
  return tables.map(({ table_name, names }) => [
    `${table_name} is finite`,
    `SELECT point_id FROM ${table_name} WHERE ${names.map(broken).join(" OR ")}`,
  ]);
}

async function breaches(points, query) {
  const found = [];
  for (const [rule, sql] of [...Object.entries(RULES), ...(await finitenessRules(query))])
    for (const { point_id } of await query(`${sql} LIMIT 1`))
      found.push({ rule, settings: points.find(({ id }) => id === point_id).settings });
  return found;
}

const DIGESTS = `SELECT point_id, sum(hash(scheme, replicate, rate, time_share, is_edge))::TEXT
  || (point_id IN (SELECT point_id FROM percentiles WHERE quantity = 'sinr_db')) AS digest
  FROM (FROM user_results UNION ALL BY NAME SELECT *, mbps AS rate, arrival AS time_share FROM file_results)
  WHERE scheme IN (${COMMON_SCHEMES.map((name) => `'${name}'`)}) GROUP BY point_id`;

/** The sum of log throughput is what the fair rule seeks. The 0.01 keeps a user who gets nothing finite. */
const LOG_THROUGHPUT = `SELECT point_id, scheme, avg(ln(throughput + 0.01)) AS mean, count(*) AS users FROM user_totals GROUP BY ALL`;

function lessNoise(settings) {
  const at = valuesOf(settings);
  if (at("radio.noiseFigureDb") >= 4)
    return { ...settings, "radio.noiseFigureDb": at("radio.noiseFigureDb") - 4 };
  return at("radio.snrDb") < 200 ? { ...settings, "radio.snrDb": at("radio.snrDb") + 10 } : undefined;
}

/** For each pair and scheme, a figure of the first point and of the second. */
function compared(pairs, rows, figure) {
  const at = ({ id }) => rows.filter(({ point_id }) => point_id === id);
  return pairs.flatMap(([a, b]) =>
    at(a).map(({ scheme, [figure]: first }) => ({
      scheme,
      first,
      second: at(b).find((row) => row.scheme === scheme)?.[figure],
      settings: a.settings,
    })),
  );
}

/** `pairs` is how many pairs of points test each comparison. */
export function describeProperties(seed, pairs) {
  describe(`campaigns drawn across all keys from seed ${seed}`, () => {
    const broken = [];
    let inert = DRAWN_KEYS;
    let noise = [];
    let fairness = [];

    beforeAll(async () => {
      const random = new Random(seed, 0, "properties");
      const noisy = await drawMany(pairs, () =>
        drawPair(random, { ...FULL_BUFFERS, ...BLIND_TO_NOISE }, lessNoise),
      );
      const longRun = {
        "radio.scheduler": "random",
        "trials.slots": 160,
        "trials.drops": 1,
        "users.file": undefined,
      };
      const unfair = await drawMany(pairs, () =>
        drawPair(random, longRun, (settings) => ({ ...settings, "radio.scheduler": "fair" })),
      );
      const extremes = await drawMany(3 * pairs, () => drawExtreme(random));
      for (const [round, count] of PAIRS_BY_ROUND.entries()) {
        const byKey = new Map();
        const known = noisy.map(([first]) => first);
        for (const key of inert)
          byKey.set(key, await drawMany(count, () => pairFor(key, random, round === 0 ? known : [])));
        const points = [...byKey.values(), ...(round === 0 ? [noisy, unfair, extremes] : [])].flat(2);
        if (points.length === 0) break;
        await withResults(points, async (query) => {
          broken.push(...(await breaches(points, query)));
          const digests = new Map((await query(DIGESTS)).map(({ point_id, digest }) => [point_id, digest]));
          inert = inert.filter((key) =>
            byKey.get(key).every(([a, b]) => digests.get(a.id) === digests.get(b.id)),
          );
          if (round > 0) return;
          noise = compared(noisy, await query("FROM throughput"), "sum_throughput");
          fairness = compared(unfair, await query(LOG_THROUGHPUT), "mean");
        });
      }
    }, 600_000);

    it("give finite figures that agree with one another", () => {
      expect(broken).toEqual([]);
    });

    it("have no key that changes a point's id but never its results", () => {
      expect(
        inert.map(({ path }) => path),
        "If a key needs other settings to show, put them in SHOWS_WITH",
      ).toEqual([]);
    });

    it("never lose throughput to less noise", () => {
      // Both points have the same users and fading, so this holds exactly, but for a scheme that picks by rate.
      const blind = noise.filter(({ scheme }) => scheme !== "balanced");
      expect(blind.filter(({ first, second }) => !(second >= first * (1 - 1e-6)))).toEqual([]);
      expect(blind.filter(({ first, second }) => second > first).length).toBeGreaterThan(blind.length / 2);
    });

    it("are no worse under the fair rule than under the random one, in the long run", () => {
      expect(fairness.length).toBeGreaterThan(2 * pairs);
      // A user is served some 30 times with a rate whose spread is about its mean, so its log has a standard error near
      // 0.2. Over the 10 or more users of a point, the difference of two means has one below 0.09.
      expect(fairness.filter(({ first, second }) => second < first - 0.27)).toEqual([]);
    });
  });
}
