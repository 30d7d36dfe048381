// Adds the `#include` lines that new code needs and its file lacks.
import { fileStem } from "../../inventory/linking/contexts.js";
import { isHeader } from "../../workspace/scope.js";
import type { WriteContext } from "../draft.js";
import type { ProjectIndex } from "../project-index.js";
import { Code, type TextEdit } from "../text/code.js";
import { type InsertionPoint, pointAfter, pointBefore } from "../text/insertion-points.js";
import { directiveOf } from "./guards.js";

/** Each header, and the code that needs it. A file that already has such code must already get the header. */
const HEADERS: [header: string, use: RegExp][] = [
  ["Dom/JsonObject.h", /\bFJsonObject\b|->(Try)?Get\w+Field\(/],
  ["ExternalRpcRegistry.h", /\b(FExternalRpcArgumentDesc|UExternalRpcRegistry|FExternalRouteInfo)\b/],
  ["HttpPath.h", /\bFHttpPath\b/],
  ["HttpRequestHandler.h", /\bFHttpRequestHandler\b/],
  ["HttpResultCallback.h", /\bFHttpResultCallback\b/],
  ["HttpServerConstants.h", /\bEHttpServerResponseCodes\b/],
  ["HttpServerRequest.h", /\bEHttpServerRequestVerbs\b|\.(Body|QueryParam(eter)?s)\b/],
  ["HttpServerResponse.h", /\b(FHttpServerResponse|CreateSimpleResponse)\b/],
  ["Serialization/JsonReader.h", /\bTJsonReader(Factory)?\b/],
  ["Serialization/JsonSerializer.h", /\bFJsonSerializer\b/],
  ["Serialization/JsonWriter.h", /\bTJsonWriter(Factory)?\b/],
];

/** The headers of the modules that a shipping build may omit. */
const OF_RPC_MODULES = /"(?:Http(?:Server|Path|Re)|ExternalRpc)/;

interface IncludeLine extends TextEdit {
  guards: string[];
}

function directivesOf(code: Code, project: ProjectIndex): IncludeLine[] {
  const firstCode = code.masked.search(/^[ \t]*[^#\s]/m);
  return code
    .matches(/^[ \t]*#[ \t]*(?:include|pragma once)/gm)
    .filter(({ start }) => firstCode < 0 || start < firstCode)
    .map(({ start }) => ({ start, end: code.lineEnd(start) }))
    .map((line) => ({ ...line, text: code.at(line), guards: project.guardsAt(code.file, line) }));
}

/** In a sorted run of includes that ends with `last`, the one that a new line goes before. */
function successorOf(line: string, last: IncludeLine, lines: IncludeLine[], code: Code): IncludeLine | undefined {
  const ownHeader = fileStem(code.file).replace(/_[^_]*$/, "");
  const others = lines.filter(({ text }, index) => /include/.test(text) && !(index === 0 && text.includes(ownHeader)));
  const upTo = others.slice(0, others.indexOf(last) + 1);
  const breaksRun = (it: IncludeLine, index: number): boolean =>
    !/^\r?\n$/.test(code.text.slice(upTo[index - 1]?.end, it.start));
  const run = upTo.slice(Math.max(0, upTo.findLastIndex(breaksRun)));
  const keys = run.map(({ text }) => text.toLowerCase());
  return `${keys}` === `${keys.toSorted()}`
    ? run.find(({ text }) => text.toLowerCase() > line.toLowerCase())
    : undefined;
}

/** Among the includes that are compiled whenever the new code is. A `.generated.h` must stay last. */
function includePoint(line: string, code: Code, guards: string[], project: ProjectIndex): InsertionPoint {
  const lines = directivesOf(code, project);
  const generated = lines.find(({ text }) => /\.generated\.h/.test(text));
  const usable = lines.filter(
    (it) =>
      it.guards.every((guard) => guards.includes(guard)) &&
      !/UE_INLINE_GEN/.test(it.text) &&
      it.start < (generated?.start ?? Number.POSITIVE_INFINITY),
  );
  const last = usable.findLast((it) => it.guards.length > 0) ?? usable.at(-1);
  if (generated && !last?.text.includes("include")) return pointBefore(code, generated.start, false);
  if (!last) return { ...pointBefore(code, Math.max(0, code.masked.search(/\S/)), false), trail: "\n\n" };
  const after = { ...pointAfter(code, last, false), lead: /pragma/.test(last.text) ? "\n\n" : "\n" };
  const ofModules = [...project.cpp.includedBy(code.file)]
    .flatMap((file) => directivesOf(project.code(file), project))
    .filter(({ text }) => OF_RPC_MODULES.test(text));
  const guard = guards.find((it) => ofModules.length > 0 && ofModules.every((other) => other.guards.includes(it)));
  if (guard && !last.guards.includes(guard))
    return { ...after, lead: `\n\n${directiveOf(guard)}\n`, trail: "\n#endif" };
  const next = successorOf(line, last, lines, code);
  return next ? pointBefore(code, next.start, false) : after;
}

/** `text` goes in at the given point, wrapped in `guard` unless that is empty. */
export function addIncludes({ code, offset }: InsertionPoint, text: string, guard: string, ctx: WriteContext): void {
  const { project, draft, origin } = ctx;
  const { file } = code;
  const guards = [...project.guardsAt(file, offset), guard];
  const added = new Code(text, "cpp").masked;
  const included = [...project.cpp.includedBy(file)].flatMap((seen) => project.cpp.files.get(seen)?.includes ?? []);
  for (const [header, usualUse] of HEADERS) {
    // A declaration only names the request type, so in a header that is the use to look for.
    const use = header === "HttpServerRequest.h" && isHeader(file) ? /\bFHttpServerRequest\b/ : usualUse;
    const isThere = use.test(code.masked) || included.some((name) => `/${name}`.endsWith(`/${header}`));
    const line = `#include "${header}"`;
    if (use.test(added) && !isThere && draft.isFirst(`${file} ${header}`))
      draft.insert(origin, { ...includePoint(line, code, guards, project), sortKey: (it) => it }, line);
  }
}
