import { BIN, cellwise, scratchFolder, startServer } from "./command";

export const PASSWORD = "correct horse battery";

export function addMember(role, { data, env = {}, bin = BIN }) {
  const { status, stderr } = cellwise(
    ["member", "add", `${role}@example.com`, "--role", role, "--data", data],
    env,
    PASSWORD,
    bin,
  );
  if (status !== 0) throw new Error(stderr);
}

/** A server with sign-in and one member of each role. Naming a proxy turns sign-in on while it stays on loopback. */
export async function startTeamServer(
  { data = scratchFolder(), env = {}, bin = BIN } = {},
  roles = ["admin", "editor", "viewer"],
) {
  for (const role of roles) addMember(role, { data, env, bin });
  const server = await startServer({ data, env, bin, args: ["--public-url", "http://plan.example.com"] });
  const signIn = (role, password = PASSWORD, headers = {}) =>
    server.api("POST", "/session", { email: `${role}@example.com`, password }, headers);
  const as = async (role) => ({ authorization: `Bearer ${(await signIn(role)).body.token}` });
  return { ...server, signIn, as };
}
