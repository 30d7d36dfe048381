import fs from "node:fs";
import type { Document } from "yaml";
import { decodeSource, type SourceText } from "./encoding.js";
import { causeOf, type ErrorParts, isNotFound, RpckitError } from "./errors.js";
import { type Boundary, linkDestination, resolveInRoot } from "./paths.js";

export type KeyPath = (string | number)[];

export interface YamlFile {
  /** Relative to the root. */
  file: string;
  source: SourceText;
  document: Document;
  value: unknown;
  /** The line of a key, or of the nearest one above it that is written out. */
  lineOf(key: KeyPath): number;
  /** The text of a key's scalar before YAML gave it a type. */
  writtenAt(key: KeyPath): string | undefined;
}

export function invalidConfig(details: ErrorParts["details"], issue: string, ...remediation: string[]): RpckitError {
  return new RpckitError("Invalid config", { details, issue, remediation });
}

/** Null when there is no such file; the YAML library is then not loaded. */
export async function readYamlFile(boundary: Boundary, file: string): Promise<YamlFile | null> {
  const absolute = resolveInRoot(boundary, file);
  let source: SourceText;
  try {
    source = decodeSource(fs.readFileSync(absolute));
  } catch (error) {
    const isMissing = isNotFound(error);
    if (isMissing && linkDestination(absolute) === null) return null;
    const cause = isMissing ? "it is a link that leads nowhere" : causeOf(error);
    throw invalidConfig({ File: file }, `It cannot be read: ${cause}.`, "Make it a readable file, or remove it.");
  }
  const { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } = await import("yaml");
  const lineCounter = new LineCounter();
  const text = source.text.replace(/\r\n?/g, "\n");
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, logLevel: "error" });
  const notYaml = (offset: number, message: string): RpckitError => {
    const { line } = lineCounter.linePos(offset);
    const written = text.split("\n")[line - 1] ?? "";
    return invalidConfig(
      { File: `${file}:${line}`, Line: line, Text: written.trim() },
      `It is not valid YAML: ${message}.`,
      ...(written.includes("\u00a0") ? ["The line contains a no-break space. Replace it with an ordinary one."] : []),
      ...(written.startsWith("```") ? ["Remove the lines of backticks that were copied with the text."] : []),
      "Indent with spaces, and put single quotes around a value that starts with * or ! or contains a backslash.",
    );
  };
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) throw notYaml(problem.pos[0], problem.message);
  let value: unknown;
  try {
    value = document.toJS();
  } catch (error) {
    // An unquoted glob such as *.gen.cpp reads as an alias, which fails only here.
    throw notYaml(Math.max(0, text.indexOf(`*${causeOf(error).split(": ").at(-1)}`)), causeOf(error));
  }
  const lineOf = (key: KeyPath): number => {
    let node: unknown = document.contents;
    let offset = document.contents?.range[0] ?? 0;
    for (const part of key) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === part)
        : null;
      node = isSeq(node) ? node.get(part, true) : pair?.value;
      const written = pair?.key ?? node;
      if (isNode(written)) offset = written.range?.[0] ?? offset;
    }
    return lineCounter.linePos(offset).line;
  };
  const writtenAt = (key: KeyPath): string | undefined => {
    const node = document.getIn(key, true);
    const scalar = isAlias(node) ? node.resolve(document) : node;
    return isScalar(scalar) ? scalar.source : undefined;
  };
  return { file, source, document, value, lineOf, writtenAt };
}
