// Chooses where a handler goes: its class, its file and the function that it is written beside.
import type { FunctionPlace, Hook, Rpc } from "../../inventory/types.js";
import { RpckitError } from "../../workspace/errors.js";
import { handlerPlaceOf } from "../conventions/handler-form.js";
import type { Job } from "../job.js";
import type { ProjectIndex } from "../project-index.js";
import { guardOf } from "./guards.js";
import { hookPoint } from "./hook-insertion.js";
import type { HookLocation } from "./hook-location.js";
import { type CodeScope, classOf, codeScopeOf } from "./visibility.js";

export interface HandlerLocation extends CodeScope {
  /** The function that registers it. */
  registerFn: FunctionPlace;
  /** The `#if` conditions around its hook. */
  guards: string[];
  /** The definition that it goes after, or before if `isBefore`. */
  anchor: FunctionPlace;
  isBefore: boolean;
  /** Examples with a handler: those of the same register function, of the same class or file, and all. */
  tiers: [Hook[], Hook[], Hook[]];
}

type HandlerKind = Pick<CodeScope, "className" | "fullName" | "hasThis">;

/** A new handler is of the kind that most of its neighbours are: a member, a static member or a free function. */
function usualKind(own: HookLocation, project: ProjectIndex): HandlerKind {
  const [, peers] = own.tiers;
  const near = peers.filter(({ registeredIn }) => registeredIn.facts === own.registerFn.facts);
  const kinds = (near.length > 0 ? near : peers)
    .flatMap(({ endpoint: { definition } }) => (definition ? [codeScopeOf(definition, project)] : []))
    .map((kind) => (own.lineage.includes(kind.fullName) ? { ...own, hasThis: kind.hasThis } : kind));
  const count = ({ lineage, hasThis }: CodeScope): number =>
    kinds.filter((kind) => kind.lineage[0] === lineage[0] && kind.hasThis === hasThis).length;
  return kinds.toSorted((a, b) => count(b) - count(a))[0] ?? own;
}

/** Without a declaration or a body, whether it is static is inferred from the binding, else from its neighbours. */
function handlerKind(rpc: Rpc | null, hookAt: HookLocation, project: ProjectIndex): HandlerKind {
  const usual = usualKind(hookAt, project);
  if (!rpc?.endpoint) return usual;
  const { className, definition, declaration } = rpc.endpoint;
  const call = rpc.hooks[0] ? project.code(hookAt.file).at(rpc.hooks[0].call) : "";
  const known = definition ?? declaration;
  if (known) return codeScopeOf(known, project);
  const fullName = project.cpp.typeNamed(className ?? "", hookAt.registerFn);
  const isMember = /\bthis\b/.test(call) || usual.className !== className || usual.hasThis;
  return { className, fullName, hasThis: className !== null && isMember && !/\bCreateStatic\b/.test(call) };
}

/** Of several neighbours, the last that is compiled whenever the hook is. */
export function lastCompiledWith(
  places: FunctionPlace[],
  guards: string[],
  project: ProjectIndex,
): FunctionPlace | undefined {
  return places
    .filter(({ file, facts }) => project.guardsAt(file, facts).every((guard) => guards.includes(guard)))
    .sort((a, b) => a.facts.start - b.facts.start)
    .at(-1);
}

export function locateHandler({ rpc, file: given }: Job, hookAt: HookLocation, project: ProjectIndex): HandlerLocation {
  const { registerFn } = hookAt;
  const offset = rpc?.hooks[0]?.call.start ?? hookPoint(registerFn, project).offset;
  const guards = [...project.guardsAt(hookAt.file, offset), guardOf(hookAt.file, project)].filter(Boolean);
  const { className, fullName, hasThis } = handlerKind(rpc, hookAt, project);
  const all = project.examples.filter(({ endpoint: { status } }) => status === "found");
  const isOfKind = (place: FunctionPlace): boolean =>
    className === null
      ? classOf(place, project) === null && place.file === registerFn.file
      : project.cpp.scopeOf(place) === fullName;
  const peers = all.filter((example) => isOfKind(handlerPlaceOf(example)));
  const near = peers.filter(({ registeredIn }) => registeredIn.facts === registerFn.facts);
  const definitions = (examples: Hook[]): FunctionPlace[] => examples.flatMap((it) => it.endpoint.definition ?? []);
  const members = project.cpp.allFunctions.filter((place) => place.facts.body && isOfKind(place));
  const tiers: HandlerLocation["tiers"] = [near, peers, all];
  const location = { registerFn, guards, className, hasThis, tiers };
  if (className === null) {
    // A free function must be defined before the hook, unless it is declared.
    const isDeclared = Boolean(rpc?.endpoint?.declaration);
    const earlier = definitions(peers).filter(({ facts }) => isDeclared || facts.end <= registerFn.facts.start);
    const last = lastCompiledWith(earlier, guards, project);
    return { ...hookAt, ...location, lineage: [], anchor: last ?? registerFn, isBefore: !last };
  }
  const requested = members.some(({ file }) => file === given) ? given : null;
  const inOtherFile = peers.filter((example) => handlerPlaceOf(example).file !== example.registeredIn.file);
  const models = near.length > 0 ? near : inOtherFile.length * 2 > peers.length ? inOtherFile : [];
  const file =
    requested ?? definitions(models).at(-1)?.file ?? (isOfKind(registerFn) ? registerFn : members.at(-1))?.file;
  const inFile = (places: FunctionPlace[]): FunctionPlace[] => places.filter((place) => place.file === file);
  const anchor =
    lastCompiledWith(inFile(definitions(peers)), guards, project) ??
    lastCompiledWith(inFile(members), guards, project) ??
    inFile(members).at(-1);
  if (anchor) return { ...codeScopeOf(anchor, project), ...location, anchor, isBefore: false };
  throw new RpckitError("No place for the endpoint", {
    details: { Class: className },
    issue: "No function of the handler's class has a body in the scanned code.",
    remediation: ["Widen the scope with --path to the folder of the class's source file."],
  });
}
