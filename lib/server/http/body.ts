import type { IncomingMessage } from "node:http";
import { checkRoomToParse } from "@/lib/common/heap";
import { InputError } from "@/lib/common/input-error";
import { parseJson } from "@/lib/common/json";
import { LIMITS } from "@/lib/common/limits";
import { countWork } from "@/lib/common/meter";
import { decodeText } from "@/lib/import/file/decode";

const SHORT_BYTES = 64_000;

function allocate(bytes: number): Buffer {
  return bytes < SHORT_BYTES ? Buffer.alloc(bytes) : Buffer.from(new SharedArrayBuffer(bytes));
}

/** A long body is gathered in shared memory, for a thread to parse. */
export async function readBody(request: IncomingMessage, mostBytes: number = LIMITS.bytes): Promise<Uint8Array> {
  const checkSize = (bytes: number): void => {
    if (bytes > mostBytes) throw new InputError(`The request is larger than the limit of ${mostBytes / 1e6} MB.`, 413);
  };
  const announced = Number(request.headers["content-length"] ?? 0);
  checkSize(announced);
  // Copied as it arrives, since copying all of it at the end would hold the server up.
  let body = allocate(announced);
  let size = 0;
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      checkSize(size + chunk.length);
      if (size + chunk.length > body.length) {
        const larger = allocate(size + chunk.length < SHORT_BYTES ? size + chunk.length : mostBytes);
        body.copy(larger, 0, 0, size);
        body = larger;
      }
      size += chunk.copy(body, size);
    }
  } finally {
    request.resume();
  }
  return body.subarray(0, size);
}

/** Counts as the work of parsing and validating it. */
export function parseBody(body: Uint8Array): unknown {
  countWork(body.length);
  checkRoomToParse(body);
  const { text, note } = decodeText(body);
  if (note) throw new InputError("The JSON is not in UTF-8 or UTF-16. Save it as UTF-8.");
  return parseJson(text, "The request");
}
