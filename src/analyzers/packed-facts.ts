// Facts as bytes: the form in which they cross threads, are cached and are kept. Function bodies are most of them, and
// take three times the memory as objects, so each is unpacked only while it is read.
import type { FileFacts, FunctionFacts, Parameter, Statement } from "./facts.js";

/** JSON has no bare tabs, so they can separate the file's outline from each of its bodies. */
const SEPARATOR = "\t";
const SEPARATOR_BYTE = SEPARATOR.charCodeAt(0);
/** Enough to keep the helpers that neighbouring handlers share. */
const MAX_UNPACKED_BYTES = 256 * 1024;

const unpackedBodies = new Map<PackedFunction, Statement[]>();
let unpackedBytes = 0;

class PackedFunction implements FunctionFacts {
  readonly name: string;
  readonly scope: string[];
  readonly qualifiers?: number;
  readonly returnType: string;
  readonly parameters: Parameter[];
  readonly modifiers: string[];
  readonly inClass: boolean;
  readonly doc?: string;
  readonly mentions: string[];
  readonly start: number;
  readonly end: number;
  readonly line: number;

  constructor(
    outline: FunctionFacts,
    private readonly bytes: Buffer,
    private readonly from: number,
    private readonly to: number,
  ) {
    this.name = outline.name;
    this.scope = outline.scope;
    if (outline.qualifiers) this.qualifiers = outline.qualifiers;
    this.returnType = outline.returnType;
    this.parameters = outline.parameters;
    this.modifiers = outline.modifiers;
    this.inClass = outline.inClass;
    if (outline.doc !== undefined) this.doc = outline.doc;
    this.mentions = outline.mentions;
    this.start = outline.start;
    this.end = outline.end;
    this.line = outline.line;
  }

  get body(): Statement[] {
    let body = unpackedBodies.get(this);
    if (!body) {
      body = JSON.parse(this.bytes.toString("utf8", this.from, this.to)) as Statement[];
      unpackedBodies.set(this, body);
      unpackedBytes += this.to - this.from;
    }
    return body;
  }
}

/** Whether it has a body, without unpacking that. */
export function isDefinition(facts: FunctionFacts): boolean {
  return facts instanceof PackedFunction || facts.body !== null;
}

/** Until this is called, a body is the same objects each time that it is read. */
export function releaseBodies(): void {
  if (unpackedBytes < MAX_UNPACKED_BYTES) return;
  unpackedBodies.clear();
  unpackedBytes = 0;
}

export function packFacts(facts: FileFacts): Uint8Array<ArrayBuffer> {
  const outline = { ...facts, functions: facts.functions.map((each) => (each.body ? { ...each, body: [] } : each)) };
  const bodies = facts.functions.flatMap(({ body }) => (body ? JSON.stringify(body) : []));
  return new TextEncoder().encode([JSON.stringify(outline), ...bodies, ""].join(SEPARATOR));
}

export function unpackFacts(packed: Uint8Array): FileFacts {
  const bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
  let end = bytes.indexOf(SEPARATOR_BYTE);
  const facts = JSON.parse(bytes.toString("utf8", 0, end)) as FileFacts;
  facts.functions = facts.functions.map((outline) => {
    if (!outline.body) return outline;
    const start = end + 1;
    end = bytes.indexOf(SEPARATOR_BYTE, start);
    return new PackedFunction(outline, bytes, start, end);
  });
  return facts;
}
