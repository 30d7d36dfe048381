// The JSON files that the gate keeps between runs.
import fs from "node:fs";
import { decodeSource, encodeLike } from "../workspace/encoding.js";
import { causeOf, newerVersionError, RpckitError } from "../workspace/errors.js";
import { type Boundary, kindOf, relativeToRoot, resolveInRoot } from "../workspace/paths.js";
import { writeUserFile } from "../workspace/safe-write.js";
import { jsonText } from "../workspace/terminal-text.js";
import { isMapValue } from "../workspace/yaml-value.js";

export interface StoredFormat<Content> {
  noun: string;
  version: number;
  /** Throws, with the reason as its message, for anything that is not this format. */
  parse(json: Record<string, unknown>): Content;
  remediation: string[];
}

export function readStored<Content>(boundary: Boundary, file: string, format: StoredFormat<Content>): Content {
  const absolute = resolveInRoot(boundary, file);
  const displayPath = relativeToRoot(boundary.root, absolute);
  try {
    if (kindOf(absolute) !== "file") throw new Error("it is not a file");
    const json: unknown = JSON.parse(decodeSource(fs.readFileSync(absolute)).text);
    if (!isMapValue(json) || typeof json.schema_version !== "number") throw new Error("it has no schema_version");
    if (json.schema_version > format.version) throw newerVersionError(displayPath, json.schema_version, format.version);
    return format.parse(json);
  } catch (error) {
    if (error instanceof RpckitError) throw error;
    const cause = error instanceof SyntaxError ? `it is not JSON (${error.message})` : causeOf(error);
    throw new RpckitError(`The ${format.noun} cannot be used`, {
      details: { File: displayPath },
      issue: `It cannot be read as a ${format.noun}: ${cause}.`,
      remediation: format.remediation,
    });
  }
}

/** An existing file keeps its line endings, as Perforce on Windows makes them CRLF. */
export function writeStored(boundary: Boundary, file: string, content: unknown, checkout?: string): void {
  const absolute = resolveInRoot(boundary, file);
  const text = jsonText(content);
  const existing = kindOf(absolute) === "file" ? decodeSource(fs.readFileSync(absolute)) : null;
  writeUserFile(boundary, absolute, existing ? encodeLike(existing, text, file) : text, checkout);
}
