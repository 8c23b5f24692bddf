import { InputError } from "@/lib/common/input-error";
import { hasRole, type Member, type Role } from "@/lib/store/member-schema";
import { READS, WRITES } from "./dashboard/calls";
import { SAFE_METHODS } from "./http/guard";

/** Matched against the path as it was sent. No pattern admits ".." or an escape, which could lead elsewhere. */
const OPEN = [
  /^(GET|HEAD) \/(sign-in|icon\.svg|api\/v1\/health)$/,
  /^(GET|HEAD) \/_next\/static(\/[\w~-][\w.~-]*)+$/,
  /^(GET|HEAD) (\/api\/v1)?\/shared\/[\w-]+$/,
  /^(POST|DELETE) \/api\/v1\/session$/,
];

const NAMES: Record<Role, string> = { viewer: "a viewer", editor: "an editor", admin: "an administrator" };

/** Null if anyone may. A route that is not named here is closed to strangers, and to viewers unless it is a GET. */
export function roleNeeded(method: string, path: string): Role | null {
  if (OPEN.some((pattern) => pattern.test(`${method} ${path}`))) return null;
  if (SAFE_METHODS.includes(method) || /^\/api\/v1\/(plan|radio|coverage)\/?$/.test(path)) return "viewer";
  const call = /^\/api\/dashboard\/(\w+)$/.exec(path)?.[1] ?? "";
  if (Object.hasOwn(READS, call)) return "viewer";
  return Object.hasOwn(WRITES, call) || /^\/api\/v1(\/[\w-]+)+$/.test(path) ? "editor" : "admin";
}

export function checkRole(member: Member | null, needed: Role): void {
  if (!member) throw new InputError("Sign in first.", 401);
  if (!hasRole(member, needed))
    throw new InputError(`This needs ${NAMES[needed]}, and you are signed in as ${NAMES[member.role]}.`, 403);
}
