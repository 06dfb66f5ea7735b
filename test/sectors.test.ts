// Sectors, surveys and clusters through whole campaigns: what is refused, what gets a new id, and what is stored.
import { campaignFrom } from "@chromacell/campaign";
import { generateTopology } from "@chromacell/geometry";
import { runCampaign } from "@chromacell/library";
import { clustersOf } from "@chromacell/patterns";
import { planNetwork } from "@chromacell/radio";
import { Random } from "@chromacell/random";
import { readPlan, readResults } from "@chromacell/store";
import { describe, expect, it } from "vitest";
import { sandbox } from "./support/cli.ts";

const load = (definition) => campaignFrom({ name: "x", ...definition });

describe("a campaign", () => {
  it.each([
    [
      { patterns: { clusterSize: 4 } },
      /clusters of 4.* needs 4K ≤ N.*Raise radio.antennas to 4, or lower patterns.clusterSize to 3/,
    ],
    [{ radio: { transmission: "joint" } }, /Add radio.fading: explicit/],
    [{ schemes: ["cosited"] }, /these sites have none. Set layout.sectors/],
    [
      { layout: { sectors: 3 }, patterns: { from: "geometry" } },
      /cannot plan for sectors. Use patterns.from: survey/,
    ],
    [{ layout: { kind: "hex", rings: 2, rows: 3 } }, /layout.rows.*without layout.rings/],
    [{ users: { indoorShare: 0.8 } }, /users.indoorShare.*uma/],
    [{ users: { minDistance: 150 } }, /hardly any land. Use a users.minDistance of at most 97/],
  ])("with %j is refused before any work", async (definition, message) => {
    await expect(load(definition)).rejects.toThrow(message);
  });

  it("may join more stations than nulling allows, if they send jointly", async () => {
    const radio = { antennas: 1, fading: "explicit", transmission: "joint" };
    expect((await load({ radio, patterns: { clusterSize: 4 } })).notes).toEqual([]);
  });

  it.each([
    [{ radio: { propagation: "uma" } }, []],
    [
      { layout: { sectors: 6 }, schemes: ["cosited"] },
      [/6 sectors, and a cluster can hold 3.*adjacent azimuths/],
    ],
  ])("with %j has the notes %s", async (definition, notes) => {
    expect((await load(definition)).notes).toEqual(notes.map((note) => expect.stringMatching(note)));
  });
});

it("stores a plan's deployment and whole clusters, and a frame for each radio", async () => {
  const definition = {
    name: "x",
    layout: { kind: "hex", rings: 1, spacing: 500, wrapAround: true, sectors: 3, smallCells: { density: 3 } },
    users: { perStation: 4, indoorShare: 0.8 },
    radio: { propagation: "uma", antennas: 4 },
    patterns: { clusterSize: 3, surveyUsers: 50 },
    schemes: ["coloring", "balanced", "cosited"],
    trials: { replicates: 2, drops: 2, slots: 16 },
    sweep: { "radio.csiError": [0, 0.3] },
  };
  const out = sandbox().path("results.duckdb");
  await runCampaign(definition, { out });
  const { points } = await campaignFrom(definition);
  await readResults(out, async (results) => {
    const frames = [];
    for (const { id, setup } of points) {
      const topology = generateTopology(setup.layout, new Random(1, 0, "topology"));
      const { surveyed: _, ...plan } = planNetwork(topology, setup, 0, { balanced: true });
      expect(await readPlan(results, id)).toEqual({ ...plan, id: expect.any(String) });
      const sql =
        "SELECT members FROM patterns WHERE point_id = $1 AND replicate = 0 AND scheme = 'coloring' AND pattern = 0 ORDER BY 1";
      expect((await results.query(sql, [id])).map(({ members }) => members)).toEqual(
        clustersOf(plan.coloring, 0),
      );
      frames.push(plan.balanced);
    }
    expect(frames[0]).not.toEqual(frames[1]);

    const strays = await results.query(`
      FROM user_results u JOIN topologies t USING (point_id, replicate, station)
      WHERE scheme = 'cosited' AND (cluster, cluster_stations) <> if(azimuth_deg IS NULL, (station, 1), (3 * site, 3))`);
    const [{ indoors, users }] = await results.query(
      "SELECT avg(is_indoor::INT) AS indoors, count(*) AS users FROM user_totals WHERE scheme = 'cosited' AND point_id = $1",
      [points[0].id],
    );
    expect(strays).toEqual([]);
    expect(Math.abs(indoors - 0.8)).toBeLessThan(4 * Math.sqrt(0.16 / users));
  });
});
