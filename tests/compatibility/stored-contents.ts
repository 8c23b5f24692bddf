import { startTeamServer } from "../support/team";
import { cellwise } from "../support/command";

/** Everything that a database holds, as its members get it back through the commands and the routes. */
export async function storedContents({ data, env }) {
  const { members } = cellwise(["member", "list", "--data", data, "--json"], env).json();
  const server = await startTeamServer({ data, env }, []);
  try {
    const signedIn = {};
    for (const { role } of members)
      signedIn[role] = (await server.api("GET", "/session", undefined, await server.as(role))).body.member;
    const headers = await server.as("admin");
    const get = async (path) => (await server.api("GET", path, undefined, headers)).body;

    const { jobs } = await get("/jobs");
    const { scenarios: listed } = await get("/scenarios");
    const { scenarios: deleted } = await get("/scenarios?deleted=true");
    for (const { id } of deleted) await server.api("POST", `/scenarios/${id}/restore`, undefined, headers);
    return {
      members,
      signedIn,
      listed,
      deleted,
      scenarios: await Promise.all([...listed, ...deleted].map(({ id }) => historyOf(id, get, server))),
      jobs: await Promise.all(jobs.map(({ id }) => get(`/jobs/${id}`))),
    };
  } finally {
    await server.stop();
  }
}

async function historyOf(id: string, get, server) {
  const { revisions } = await get(`/scenarios/${id}/revisions`);
  const { shares } = await get(`/scenarios/${id}/shares`);
  const contents = await Promise.all(revisions.map(({ revision }) => get(`/scenarios/${id}?revision=${revision}`)));
  // Opening a link plans its scenario, which takes a new server seconds with the radio model.
  const opened = contents.some(({ scenario }) => scenario.radio) ? [] : shares;
  const shared = await Promise.all(opened.map(({ token }) => seenByAStranger(token, server)));
  return { revisions, contents, shares, shared };
}

/** Only the name and the stored places. The rest is planned anew, and so may have been corrected. */
async function seenByAStranger(token: string, server) {
  const { name, features } = (await server.api("GET", `/shared/${token}?format=geojson`)).body;
  const places = features.map(({ properties, geometry }) => ({ kind: properties.Feature, geometry }));
  return { name, places: places.filter(({ kind }) => kind === "area" || kind === "site") };
}
