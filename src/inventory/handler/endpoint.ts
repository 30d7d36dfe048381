// Resolves a handler binding to its endpoint: the function, its location and its behaviour.
import type { LinkEnvironment } from "../evaluator/run.js";
import { isEngineType } from "../models/types.js";
import type { Resolver } from "../symbols/resolver.js";
import { ownerOf } from "../symbols/symbol-table.js";
import { lastPart } from "../symbols/type-names.js";
import type { Endpoint, UnresolvedSymbol } from "../types.js";
import type { Value } from "../values/values.js";
import { runHandler } from "./behaviour.js";
import type { BindingPlace } from "./faults.js";
import type { Forward } from "./forwarding.js";

export interface ResolvedEndpoint {
  endpoint: Endpoint;
  unresolved: UnresolvedSymbol[];
}

const NOTHING: Endpoint = {
  status: "missing",
  handler: null,
  className: null,
  body: null,
  definition: null,
  declaration: null,
  uncertainty: null,
  note: null,
  doc: null,
  stub: null,
  behaviour: null,
};

export function resolveEndpoint(binding: Value, boundIn: BindingPlace, environment: LinkEnvironment): ResolvedEndpoint {
  const { symbols } = environment;
  const { behaviour, forwarding, unresolved } = runHandler(binding, boundIn, environment);
  const { handler, lambda, unknownTarget } = forwarding;
  let endpoint: Endpoint;
  if (handler) endpoint = namedEndpoint(handler, boundIn.function.file, symbols, unresolved);
  else if (lambda && !unknownTarget) {
    const { start, end, line } = lambda.lambda;
    endpoint = {
      ...NOTHING,
      status: "found",
      className: ownerOf(lambda.frame.facts),
      body: { file: lambda.frame.file, start, end, line },
    };
  } else
    endpoint = {
      ...NOTHING,
      uncertainty: "binding",
      note: "The handler's binding could not be followed, so a body may exist.",
    };
  const { body } = endpoint;
  if (!body) return { endpoint, unresolved };
  const markers = symbols.factsOf(body.file)?.markers ?? [];
  const marker = markers.find(
    ({ start, end, text }) => start >= body.start && end <= body.end && text.includes("TODO(rpckit)"),
  );
  const linesAbove = marker?.text.slice(0, marker.text.indexOf("TODO(rpckit)")).split("\n").length ?? 1;
  return {
    endpoint: { ...endpoint, behaviour, stub: marker ? { file: body.file, line: marker.line + linesAbove - 1 } : null },
    unresolved,
  };
}

function namedEndpoint(
  { name, owner, callee, isOnUnknown }: Forward,
  from: string,
  symbols: Resolver,
  unresolved: UnresolvedSymbol[],
): Endpoint {
  const { definition = null, declaration = null } = callee ?? {};
  const known = definition ?? declaration;
  const ownerName = known ? symbols.scopeOf(known) : owner;
  const className = ownerName && symbols.isClass(ownerName) ? lastPart(ownerName) : null;
  const missing =
    ownerName && className ? symbols.missingClassesOf(ownerName).filter((base) => !isEngineType(base)) : [];
  if (!declaration) for (const type of missing) unresolved.push(symbols.symbol("type", type, known?.file ?? from));
  const named = {
    ...NOTHING,
    handler: name,
    className,
    declaration,
    doc: definition?.facts.doc ?? declaration?.facts.doc ?? null,
  };
  if (definition) {
    const { start, end, line } = definition.facts;
    const note = className && !declaration ? `${className}::${name} has a body, but no declaration was found.` : null;
    return { ...named, status: "found", definition, body: { file: definition.file, start, end, line }, note };
  }
  // A handler that takes only plain values has not been searched for yet.
  unresolved.push(symbols.symbol("function", name, known?.file ?? from, className));
  const uncertain = (uncertainty: Endpoint["uncertainty"], why: string): Endpoint => ({
    ...named,
    uncertainty,
    note: `${name} ${why}.`,
  });
  if (isOnUnknown) return uncertain("binding", "is called on an object whose class is not known, so a body may exist");
  if (declaration?.facts.modifiers.includes("abstract"))
    return uncertain("inherited", "is pure virtual, so its bodies are in derived classes");
  // A class whose other functions are in the scanned code would have this one there too.
  const missingClass = declaration
    ? undefined
    : missing.find((type) => type !== className || !symbols.definesFunctions(ownerName ?? ""));
  const relation = missingClass === className ? "defined in" : "inherited from";
  return missingClass
    ? uncertain("inherited", `may be ${relation} ${missingClass}, which is outside the scanned folders`)
    : named;
}
