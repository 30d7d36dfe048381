// Where a handler lives: its class, its file and the function that it is written beside.

import { ownerOf } from "../../inventory/symbols/program.js";
import type { Endpoint, FunctionPlace, Hook } from "../../inventory/types.js";
import { RpckitError } from "../../workspace/errors.js";
import type { ProjectIndex } from "../project-index.js";
import { type CodeScope, classOf, codeScopeOf } from "./visibility.js";

export interface HandlerLocation extends CodeScope {
  /** The function that registers it. */
  registerFn: FunctionPlace;
  /** The definition that it goes after, or with `isBefore` ahead of. */
  anchor: FunctionPlace;
  isBefore: boolean;
  /** Examples with a handler: those of the same register function, of the same class or file, and all. */
  tiers: [Hook[], Hook[], Hook[]];
}

type HandlerKind = Pick<CodeScope, "className" | "hasThis">;

/** A new handler is of the kind that most of its neighbours are: a member, a static member or a free function. */
function usualKind(registerFn: FunctionPlace, project: ProjectIndex): HandlerKind {
  const own = codeScopeOf(registerFn, project);
  const lineage = own.className === null ? [] : project.cpp.lineageOf(own.className).names;
  const peers = project.examples.filter(({ registeredIn }) =>
    own.className === null ? registeredIn.file === registerFn.file : classOf(registeredIn, project) === own.className,
  );
  const near = peers.filter(({ registeredIn }) => registeredIn.facts === registerFn.facts);
  const kinds = (near.length > 0 ? near : peers)
    .flatMap(({ endpoint: { definition } }) => (definition ? [codeScopeOf(definition, project)] : []))
    .map((kind) => (lineage.includes(kind.className ?? "") ? { ...kind, className: own.className } : kind));
  const count = ({ className, hasThis }: HandlerKind): number =>
    kinds.filter((kind) => kind.className === className && kind.hasThis === hasThis).length;
  return kinds.toSorted((a, b) => count(b) - count(a))[0] ?? own;
}

/** With neither a declaration nor a body, the binding tells whether it is static, or else its neighbours do. */
function kindOf(
  { className, definition, declaration }: Endpoint,
  usual: HandlerKind,
  call: string,
  project: ProjectIndex,
): HandlerKind {
  const known = definition ?? declaration;
  if (known) return codeScopeOf(known, project);
  if (className === null || /\bCreateStatic\b/.test(call)) return { className, hasThis: false };
  return { className, hasThis: /\bthis\b/.test(call) || usual.className !== className || usual.hasThis };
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

export interface HandlerLocationSpec {
  registerFn: FunctionPlace;
  /** The `#if` conditions under which the hook is made. */
  guards: string[];
  /** What is known of the handler already. */
  endpoint: Endpoint | null;
  /** The text of the hook that binds it; empty when there is none. */
  call: string;
  /** `--cpp`. */
  file: string | null;
}

export function locateHandler(
  { registerFn, guards, endpoint, call, file: given }: HandlerLocationSpec,
  project: ProjectIndex,
): HandlerLocation {
  const usual = usualKind(registerFn, project);
  const { className, hasThis } = endpoint ? kindOf(endpoint, usual, call, project) : usual;
  const all = project.examples.filter(({ endpoint: { status } }) => status === "found");
  const isOfKind = (place: FunctionPlace): boolean =>
    className === null
      ? classOf(place, project) === null && place.file === registerFn.file
      : ownerOf(place.facts) === className;
  const peers = all.filter((example) => isOfKind(example.endpoint.definition ?? example.registeredIn));
  const near = peers.filter(({ registeredIn }) => registeredIn.facts === registerFn.facts);
  const definitions = (examples: Hook[]): FunctionPlace[] => examples.flatMap((it) => it.endpoint.definition ?? []);
  const members = project.cpp.allFunctions.filter((place) => place.facts.body && isOfKind(place));
  const location = { registerFn, className, hasThis, tiers: [near, peers, all] as HandlerLocation["tiers"] };
  if (className === null) {
    // A free function must be defined before the hook, unless it is declared.
    const earlier = definitions(peers).filter(
      ({ facts }) => endpoint?.declaration || facts.end <= registerFn.facts.start,
    );
    const anchor = lastCompiledWith(earlier, guards, project);
    return { ...location, file: registerFn.file, anchor: anchor ?? registerFn, isBefore: !anchor };
  }
  const asked = members.some(({ file }) => file === given) ? given : null;
  const apart = peers.filter(
    ({ endpoint, registeredIn }) => (endpoint.definition ?? registeredIn).file !== registeredIn.file,
  );
  const models = near.length > 0 ? near : apart.length * 2 > peers.length ? apart : [];
  const file = asked ?? definitions(models).at(-1)?.file ?? (isOfKind(registerFn) ? registerFn : members.at(-1))?.file;
  const inFile = (places: FunctionPlace[]): FunctionPlace[] => places.filter((place) => place.file === file);
  const anchor =
    lastCompiledWith(inFile(definitions(peers)), guards, project) ??
    lastCompiledWith(inFile(members), guards, project) ??
    inFile(members).at(-1);
  if (anchor) return { ...location, file: anchor.file, anchor, isBefore: false };
  throw new RpckitError("No place for the endpoint", {
    details: { Class: className },
    issue: "No function of the handler's class has a body in the scanned code.",
    remediation: ["Widen the scope with --path to the folder of the class's source file."],
  });
}
