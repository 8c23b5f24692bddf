import { LIMITS } from "@/lib/common/limits";
import { expectWork } from "@/lib/common/meter";
import { jsonPayloads, type Payload } from "@/lib/common/payload";
import { isZip } from "@/lib/import/file/signature";
import { parseBody } from "@/lib/server/http/body";
import { JSON_AND_FILE } from "@/lib/server/http/protocol";
import { jsonReply } from "@/lib/server/http/reply";
import { requestTask } from "@/lib/server/request-tasks";
import type { RouteRequest } from "@/lib/server/services";
import { loadChunks } from "@/lib/store/chunks";
import type { Chunk } from "@/lib/store/packed";
import { callNamed } from "./calls";
import { listsToLoad, namedChunks } from "./drafts";

/** The draft and the choices that come with a file. */
const BYTES_BESIDE_FILE = 5e6;

/** Reading a file costs this many steps a byte; a workbook's are zipped, and cost more. */
const STEPS_PER_FILE_BYTE = { plain: 4, zipped: 40 };
/** Enough to keep even the smallest file, which may unzip to a large one, off the server's own thread. */
const STEPS_PER_FILE = 5e5;

type Outcome = { needs: string[] } | { json: Payload[] } | { computed: unknown };

function withFile(body: Uint8Array, isStreamed: boolean): unknown {
  const end = body.indexOf("\n".charCodeAt(0));
  const file = body.subarray(end + 1);
  expectWork(STEPS_PER_FILE + file.length * STEPS_PER_FILE_BYTE[isZip(file) ? "zipped" : "plain"]);
  // Copied, since not every reader takes shared memory.
  return {
    ...(parseBody(body.subarray(0, Math.max(0, end))) as object),
    file: isStreamed ? file : new Uint8Array(file),
  };
}

const compute = requestTask(
  "call",
  async (name: string, body: Uint8Array, hasFile: boolean, chunks?: Chunk[]): Promise<Outcome> => {
    const call = callNamed(name);
    const input = hasFile ? withFile(body, call.mostFileBytes !== undefined) : parseBody(body);
    const needs = chunks ? [] : namedChunks(input, listsToLoad(input, call.lists));
    if (needs.length > 0) return { needs };
    const computed = await call.compute(input, chunks ?? []);
    return call.finish ? { computed } : { json: jsonPayloads(computed) };
  },
);

/** The pages' own calls. They change with the pages; programs use /api/v1. */
export async function answerCall(request: RouteRequest): Promise<unknown> {
  const { call: name } = request.params;
  const call = callNamed(name);
  const hasFile = request.headers["content-type"] === JSON_AND_FILE;
  const body = await request.body(
    hasFile ? (call.mostFileBytes ?? LIMITS.bytes) + BYTES_BESIDE_FILE : LIMITS.scenarioBytes,
  );
  let outcome = await compute(request, name, body, hasFile);
  if ("needs" in outcome)
    outcome = await compute(request, name, body, hasFile, await loadChunks(request.database, outcome.needs));
  if ("json" in outcome) return jsonReply(outcome.json);
  return call.finish!((outcome as { computed: never }).computed, request);
}
