// Compares what rpckit reads in a project with the right answers that were written for it.

import type { Shape } from "../../src/inventory/types.js";
import { operationsOf } from "../../src/operations/operation.js";
import { scan } from "../../src/scan/scan.js";
import { openWorkspace } from "../../src/workspace/workspace.js";

/** Leaves by path: `{ "items[].id": "string", "tier": "string enum(A,B) = \"A\"", "counts.*": "integer" }`. */
type Leaves = Record<string, string>;

export interface Answers {
  rpcs: Record<
    string,
    {
      request: Leaves;
      required: string[];
      response: Leaves;
      wrappers: Record<string, { sends: Leaves; reads: Leaves }>;
    }
  >;
}

/** `vague`: the type is right, without its values, its default, or that it is whole. `missing`: nothing says that a field may be there. */
type Verdict = "right" | "vague" | "unknown" | "missing" | "wrong";

export interface Judged {
  where: string;
  verdict: Verdict;
  expected?: string;
  found?: string;
}

const UNKNOWN = "unknown";
const ANY_NUMBER = "numeric";

/** `open` gets the paths below which there may be more. */
function leavesOf(shape: Shape | null, path: string, leaves: Map<string, string>, open: string[]): void {
  const below = (key: string) => (path ? `${path}.${key}` : key);
  if (shape?.kind === "leaf") {
    // The answers give a C# enum that is read as its names, and one that is sent as a number as an integer.
    const names = shape.enum && (shape.type === "string" || shape.enum.takesEither) ? shape.enum.values : null;
    const type = names ? `string enum(${names})` : shape.mayBeInteger ? ANY_NUMBER : shape.type;
    leaves.set(path, shape.default === undefined ? type : `${type} = ${JSON.stringify(shape.default)}`);
  } else if (shape?.kind === "array") leavesOf(shape.element, `${path}[]`, leaves, open);
  else if (shape?.kind === "object") {
    for (const [key, field] of shape.fields) leavesOf(field, below(key), leaves, open);
    if (shape.rest) leavesOf(shape.rest, below("*"), leaves, open);
    else if (shape.open) open.push(path);
  } else if (shape) open.push(path);
}

function verdictOn(expected: string | undefined, found: string | undefined): Verdict {
  if (found === undefined) return "missing";
  if (found === UNKNOWN) return "unknown";
  if (found === ANY_NUMBER && /^(number|integer)$/.test(expected ?? ""))
    return expected === "number" ? "right" : "vague";
  const parts = (leaf = "") => /^(\w*)(?: enum\((.*?)\))?(?: = (.*?)(?:\.0)?)?$/.exec(leaf)?.slice(1) ?? [];
  const [right, given] = [parts(expected), parts(found)];
  const differing = given.filter((part, at) => part !== right[at]);
  return differing.length === 0 ? "right" : differing.every((part) => part === undefined) ? "vague" : "wrong";
}

function judge(where: string, expected: Leaves, shape: Shape | null): Judged[] {
  const [leaves, open] = [new Map<string, string>(), [] as string[]];
  leavesOf(shape, "", leaves, open);
  // A reply that is not JSON has no fields.
  leaves.delete("");
  const ignoresCase = shape?.kind === "object" && shape.keys?.ignoresCase;
  const spelt = (path: string) =>
    (ignoresCase && Object.keys(expected).find((it) => it.toLowerCase() === path.toLowerCase())) || path;
  const found = new Map([...leaves].map(([path, leaf]) => [spelt(path), leaf]));
  const isOpen = (path: string) => open.some((above) => path.toLowerCase().startsWith(above.toLowerCase()));
  return [...new Set([...Object.keys(expected), ...found.keys()])].map((path) => {
    const leaf = found.get(path) ?? (isOpen(path) ? UNKNOWN : undefined);
    return {
      where: `${where} ${path}`,
      verdict: verdictOn(expected[path], leaf),
      expected: expected[path],
      found: leaf,
    };
  });
}

export async function judgeProject(root: string, answers: Answers) {
  const { inventory } = await scan(await openWorkspace({ root, cache: false }), { replies: true });
  const operations = operationsOf(inventory);
  const fields: Judged[] = [];
  const required: Judged[] = [];
  for (const [name, right] of Object.entries(answers.rpcs)) {
    const operation = operations.find((it) => it.name === name);
    const parameters = operation?.parameters ?? [];
    const open = operation?.route.endpoint.behaviour?.readsKnown === false;
    const request: Shape = { kind: "object", fields: new Map(parameters.map((it) => [it.name, it.shape])), open };
    fields.push(...judge(`${name} request`, right.request, request));
    fields.push(...judge(`${name} response`, right.response, operation?.reply ?? null));
    for (const parameter of parameters) {
      const verdict = parameter.required === right.required.includes(parameter.name) ? "right" : "wrong";
      required.push({ where: `${name} required ${parameter.name}`, verdict, found: String(parameter.required) });
    }
    const wrappers = inventory.rpcs.find((rpc) => rpc.name === name)?.wrappers ?? [];
    for (const [method, sides] of Object.entries(right.wrappers)) {
      const wrapper = wrappers.find((it) => it.method.facts.name === method);
      for (const side of ["sends", "reads"] as const)
        fields.push(...judge(`${name} ${method} ${side}`, sides[side], wrapper?.[side] ?? null));
    }
  }
  return { fields, required, operations, notes: inventory.notes };
}
