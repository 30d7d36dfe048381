// Facts as bytes: the form in which they cross threads, are cached and are kept. Function bodies are most of them, and
// take three times the memory as objects, so each is unpacked only while it is read.
import { getOrCompute } from "../workspace/collections.js";
import type { FileFacts, FunctionFacts, Statement } from "./facts.js";

/** JSON has no bare tabs, so they can separate the file's outline from each of its bodies. */
const SEPARATOR = "\t";
const SEPARATOR_BYTE = SEPARATOR.charCodeAt(0);
/** Enough to keep the helpers that neighbouring handlers share. */
const MAX_UNPACKED_BYTES = 256 * 1024;

const unpackedBodies = new Map<PackedBody, Statement[]>();
let unpackedBytes = 0;

/** `unpackFacts` adds the rest of a function's facts to it. */
class PackedBody {
  constructor(
    private readonly bytes: Buffer,
    private readonly from: number,
    private readonly to: number,
  ) {}

  get body(): Statement[] {
    return getOrCompute(unpackedBodies, this, () => {
      unpackedBytes += this.to - this.from;
      return JSON.parse(this.bytes.toString("utf8", this.from, this.to)) as Statement[];
    });
  }
}

/** Whether it has a body, without unpacking that. */
export function isDefinition(facts: FunctionFacts): boolean {
  return facts instanceof PackedBody || facts.body !== null;
}

/** Until this is called, a body is the same objects each time that it is read. */
export function releaseBodies(): void {
  if (unpackedBytes < MAX_UNPACKED_BYTES) return;
  unpackedBodies.clear();
  unpackedBytes = 0;
}

export function packFacts(facts: FileFacts): Uint8Array<ArrayBuffer> {
  // A definition has no `body` key in the outline, and a declaration keeps its null.
  const functions = facts.functions.map((each) => (each.body ? { ...each, body: undefined } : each));
  const bodies = facts.functions.flatMap(({ body }) => (body ? JSON.stringify(body) : []));
  return new TextEncoder().encode([JSON.stringify({ ...facts, functions }), ...bodies, ""].join(SEPARATOR));
}

export function unpackFacts(packed: Uint8Array): FileFacts {
  const bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
  let end = bytes.indexOf(SEPARATOR_BYTE);
  const facts = JSON.parse(bytes.toString("utf8", 0, end)) as FileFacts;
  facts.functions = facts.functions.map((outline) => {
    if (outline.body === null) return outline;
    const start = end + 1;
    end = bytes.indexOf(SEPARATOR_BYTE, start);
    return Object.assign(new PackedBody(bytes, start, end), outline);
  });
  return facts;
}
