// Warnings about what the existing layers leave uncertain in the new ones, for the user to review.
import { parametersOf, shapeOfDeclaredType } from "../inventory/parameters.js";
import { isListType, isMapType, typeName } from "../inventory/symbols/type-names.js";
import type { Rpc } from "../inventory/types.js";
import { fitsQuery, type Job } from "./job.js";
import type { ProjectIndex } from "./project-index.js";

/** A new handler rejects a value of the wrong type, so a type that could not be determined is reported. */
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
      .map(({ name, type }) => `${name} is sent as ${type ?? "an unknown type"}, so its handler reads it as an object`),
  ]);
}

/** A Gauntlet call has either a body or a query, and a fixed path. */
function wrapperWarnings({ fields, transport }: Job, { hooks: [hook] }: Rpc): string[] {
  const elsewhere = (hook ? parametersOf(hook) : []).flatMap(({ name, source, sources }) =>
    source === null || sources.some((it) => it === transport)
      ? []
      : [`its handler reads ${name} from the ${source}, which its wrapper cannot fill`],
  );
  const nested = transport === "query" ? fields.filter((field) => !fitsQuery(field)) : [];
  return elsewhere.length > 0
    ? elsewhere
    : nested.map(({ key }) => `${key} is an array or an object, which a query cannot hold`);
}

export function reviewWarningsOf(job: Job, project: ProjectIndex): string[] {
  if (!job.rpc) return [];
  return [
    ...(job.layers.has("endpoint") ? handlerWarnings(job, job.rpc, project) : []),
    ...(job.layers.has("library") ? wrapperWarnings(job, job.rpc) : []),
  ];
}
