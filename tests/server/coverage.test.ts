import { expect, test } from "vitest";
import { startServer } from "../support/command";
import { describeOnEachDatabase } from "../support/databases";
import { belowRidge } from "../support/ground";

describeOnEachDatabase((database) => {
  test("a job leaves the slow part of a map with the server, and a slider needs no other", async () => {
    const server = await startServer(await database.create());
    const call = async (name, input) =>
      (await fetch(`${server.url}/api/dashboard/${name}`, { method: "POST", body: JSON.stringify(input) })).json();
    const { id } = (await server.api("POST", "/scenarios", belowRidge())).body;
    const { draft } = await call("open", { source: id });
    const asked = { draft, within: "43.99,10.975,44.01,10.985" };
    expect(await call("coverage", asked)).toEqual({ awaited: expect.any(String) });
    expect(await server.finished((await call("surveyCoverage", asked)).id)).toMatchObject({ status: "done" });

    const before = await call("coverage", asked);
    draft.settings.traffic.gbPerUserPerMonth *= 2;
    const after = await call("coverage", asked);
    expect(after.figures.rows[0].utilisation / before.figures.rows[0].utilisation).toBeCloseTo(2, 9);
    await server.stop();
  });
});
