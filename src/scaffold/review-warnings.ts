// What the layers of an RPC leave open about the new ones, for the user to look over.
import { parametersOf, shapeOfDeclaredType } from "../inventory/parameters.js";
import { isListType, isMapType, typeName } from "../inventory/symbols/type-names.js";
import type { Rpc } from "../inventory/types.js";
import { fitsQuery, type Job } from "./job.js";
import type { ProjectIndex } from "./project-index.js";

/** A new handler refuses a value of the wrong type, so a type that was not worked out must be said. */
function handlerWarnings({ fields }: Job, { wrappers }: Rpc, { csharp }: ProjectIndex): string[] {
  const isKnown = (written: string): boolean => {
    const type = typeName(written);
    if (isListType(type)) return isKnown(type.args[0] ?? "");
    const isClass = csharp.classesNamed(type.name).some(({ facts }) => facts.kind !== "enum");
    return isClass || isMapType(type) || type.name === "JObject" || shapeOfDeclaredType(type.name).kind !== "unknown";
  };
  return wrappers.flatMap(({ args, argsKnown, method }) => [
    ...(argsKnown ? [] : [`${method.facts.name} may send more arguments than its handler reads`]),
    ...args
      .filter(({ name, type }) => !isKnown(type ?? "") && fields.some((it) => it.key === name && it.type === "object"))
      .map(
        ({ name, type }) => `${name} is sent as ${type ?? "an unknown type"}, and its handler takes it for an object`,
      ),
  ]);
}

/** A call of Gauntlet's has one body or one query, and a fixed path. */
function wrapperWarnings({ fields, transport }: Job, { hooks: [hook] }: Rpc): string[] {
  const elsewhere = (hook ? parametersOf(hook) : []).flatMap(({ name, source, sources }) =>
    source === null || sources.some((it) => it === transport)
      ? []
      : [`its handler reads ${name} from the ${source}, which its wrapper cannot fill`],
  );
  const nested = transport === "query" ? fields.filter((field) => !fitsQuery(field)) : [];
  return elsewhere.length > 0
    ? elsewhere
    : nested.map(({ key }) => `${key} is an array or an object, which no query holds`);
}

export function reviewWarningsOf(job: Job, project: ProjectIndex): string[] {
  if (!job.rpc) return [];
  return [
    ...(job.layers.has("endpoint") ? handlerWarnings(job, job.rpc, project) : []),
    ...(job.layers.has("library") ? wrapperWarnings(job, job.rpc) : []),
  ];
}
