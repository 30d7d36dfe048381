// A command line to try an RPC with.
import type { Shape } from "../inventory/types.js";
import { enumValuesOf, sendableDefault } from "../operations/enums.js";
import { innermost } from "../operations/fields.js";
import { type Input, inputsOf, mapPath, type Operation } from "../operations/operation.js";
import { DEFAULT_GAME_URL, percentEncode } from "../workspace/url-text.js";

const EXAMPLES = { string: "text", integer: 0, number: 0, bool: false };

export const encodePath = (path: string): string => percentEncode(path, true);

/**
 * For a POSIX shell; null when the path or the verb is unknown. URL and JSON escapes replace every character from
 * source that is special to sh, cmd or PowerShell, so swapping the quotes gives the Windows form.
 */
export function curlLine(operation: Operation): string | null {
  const inputs = inputsOf(operation);
  const inBody = inputs.filter(({ location }) => location === "body");
  const needsBody = operation.transport === "body" || inBody.length > 0;
  const verb = operation.verbs.find((it) => !needsBody || it !== "GET") ?? operation.verbs[0];
  const { path } = operation.route;
  if (!verb || path === null) return null;

  const words = ["curl", "-X", verb, `'${DEFAULT_GAME_URL}${targetOf(path, inputs)}'`];
  if (operation.rpc) words.push("-H", `'rpcname: ${percentEncode(operation.name)}'`);
  if (verb === "GET") return words.join(" ");
  if (!needsBody) return [...words, "-H", "'Content-Length: 0'"].join(" ");
  const body = Object.fromEntries(inBody.map(({ name, shape }) => [name, exampleOf(shape)]));
  return [...words, "-H", "'Content-Type: application/json'", "-d", `'${shellSafeJson(body)}'`].join(" ");
}

function targetOf(path: string, inputs: Input[]): string {
  const segmentOf = (name: string): string => {
    const shape = inputs.find((input) => input.name === name)?.shape;
    return percentEncode(shape && enumValuesOf(shape) ? String(exampleOf(shape)) : name.toUpperCase());
  };
  const filled = mapPath(path, segmentOf, encodePath);
  const query = inputs
    .filter(({ location }) => location === "query")
    .map(({ name, shape }) => {
      const value = shape.kind === "leaf" ? exampleOf(shape) : (enumValuesOf(innermost(shape))?.[0] ?? EXAMPLES.string);
      return `${percentEncode(name)}=${percentEncode(String(value))}`;
    });
  return query.length > 0 ? `${filled}?${query.join("&")}` : filled;
}

function exampleOf(shape: Shape): unknown {
  if (shape.kind === "leaf") {
    const sample = shape.json ? JSON.stringify(exampleOf(shape.json) ?? {}) : EXAMPLES[shape.type];
    return sendableDefault(shape) ?? enumValuesOf(shape)?.[0] ?? sample;
  }
  if (shape.kind === "array") return shape.element.kind === "unknown" ? [] : [exampleOf(shape.element)];
  if (shape.kind === "unknown") return null;
  const fields = [...shape.fields];
  if (fields.length === 0 && shape.rest && shape.rest.kind !== "unknown") fields.push(["key", shape.rest]);
  return Object.fromEntries(fields.map(([key, field]) => [key, exampleOf(field)]));
}

function shellSafeJson(value: unknown): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(
    /"(?:[^"\\]|\\.)*"/g,
    (literal) => `"${String(JSON.parse(literal)).replace(/[^\w .,:/+=-]/g, escapeUnit)}"`,
  );
}
