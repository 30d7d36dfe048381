// Where a handler lives: its class, its file and the function that it is written beside.

import { ownerOf } from "../../inventory/symbols/program.js";
import type { Endpoint, FunctionPlace, Hook } from "../../inventory/types.js";
import { RpckitError } from "../../workspace/errors.js";
import type { Survey } from "../project-index.js";
import { classOf, type Standpoint, standpointOf } from "./reach.js";

export interface Home extends Standpoint {
  /** The function that registers it. */
  holder: FunctionPlace;
  /** The definition that it goes after, or with `isBefore` ahead of. */
  anchor: FunctionPlace;
  isBefore: boolean;
  /** Examples with a handler: those of the same register function, of the same class or file, and all. */
  circles: [Hook[], Hook[], Hook[]];
}

type Kind = Pick<Standpoint, "className" | "hasThis">;

/** A new handler is of the kind that most of its neighbours are: a member, a static member or a free function. */
function usualKind(holder: FunctionPlace, survey: Survey): Kind {
  const own = standpointOf(holder, survey);
  const lineage = own.className === null ? [] : survey.cpp.lineageOf(own.className).names;
  const fellows = survey.examples.filter(({ registeredIn }) =>
    own.className === null ? registeredIn.file === holder.file : classOf(registeredIn, survey) === own.className,
  );
  const near = fellows.filter(({ registeredIn }) => registeredIn.facts === holder.facts);
  const kinds = (near.length > 0 ? near : fellows)
    .flatMap(({ endpoint: { definition } }) => (definition ? [standpointOf(definition, survey)] : []))
    .map((kind) => (lineage.includes(kind.className ?? "") ? { ...kind, className: own.className } : kind));
  const count = ({ className, hasThis }: Kind): number =>
    kinds.filter((kind) => kind.className === className && kind.hasThis === hasThis).length;
  return kinds.toSorted((a, b) => count(b) - count(a))[0] ?? own;
}

/** With neither a declaration nor a body, the binding tells whether it is static, or else its neighbours do. */
function kindOf({ className, definition, declaration }: Endpoint, usual: Kind, call: string, survey: Survey): Kind {
  const known = definition ?? declaration;
  if (known) return standpointOf(known, survey);
  if (className === null || /\bCreateStatic\b/.test(call)) return { className, hasThis: false };
  return { className, hasThis: /\bthis\b/.test(call) || usual.className !== className || usual.hasThis };
}

/** Of several neighbours, the last that is compiled whenever the hook is. */
export function lastAlongside(places: FunctionPlace[], guards: string[], survey: Survey): FunctionPlace | undefined {
  return places
    .filter(({ file, facts }) => survey.guardsAt(file, facts).every((guard) => guards.includes(guard)))
    .sort((a, b) => a.facts.start - b.facts.start)
    .at(-1);
}

export interface HomeNeeds {
  holder: FunctionPlace;
  /** The `#if` conditions under which the hook is made. */
  guards: string[];
  /** What is known of the handler already. */
  endpoint: Endpoint | null;
  /** The text of the hook that binds it; empty when there is none. */
  call: string;
  /** `--cpp`. */
  file: string | null;
}

export function homeOf({ holder, guards, endpoint, call, file: given }: HomeNeeds, survey: Survey): Home {
  const usual = usualKind(holder, survey);
  const { className, hasThis } = endpoint ? kindOf(endpoint, usual, call, survey) : usual;
  const all = survey.examples.filter(({ endpoint: { status } }) => status === "found");
  const isOfKind = (place: FunctionPlace): boolean =>
    className === null
      ? classOf(place, survey) === null && place.file === holder.file
      : ownerOf(place.facts) === className;
  const fellows = all.filter((example) => isOfKind(example.endpoint.definition ?? example.registeredIn));
  const near = fellows.filter(({ registeredIn }) => registeredIn.facts === holder.facts);
  const definitions = (examples: Hook[]): FunctionPlace[] => examples.flatMap((it) => it.endpoint.definition ?? []);
  const members = survey.cpp.allFunctions.filter((place) => place.facts.body && isOfKind(place));
  const home = { holder, className, hasThis, circles: [near, fellows, all] as Home["circles"] };
  if (className === null) {
    // A free function must be defined before the hook, unless it is declared.
    const earlier = definitions(fellows).filter(
      ({ facts }) => endpoint?.declaration || facts.end <= holder.facts.start,
    );
    const anchor = lastAlongside(earlier, guards, survey);
    return { ...home, file: holder.file, anchor: anchor ?? holder, isBefore: !anchor };
  }
  const asked = members.some(({ file }) => file === given) ? given : null;
  const apart = fellows.filter(
    ({ endpoint, registeredIn }) => (endpoint.definition ?? registeredIn).file !== registeredIn.file,
  );
  const models = near.length > 0 ? near : apart.length * 2 > fellows.length ? apart : [];
  const file = asked ?? definitions(models).at(-1)?.file ?? (isOfKind(holder) ? holder : members.at(-1))?.file;
  const inFile = (places: FunctionPlace[]): FunctionPlace[] => places.filter((place) => place.file === file);
  const anchor =
    lastAlongside(inFile(definitions(fellows)), guards, survey) ??
    lastAlongside(inFile(members), guards, survey) ??
    inFile(members).at(-1);
  if (anchor) return { ...home, file: anchor.file, anchor, isBefore: false };
  throw new RpckitError("No place for the endpoint", {
    details: { Class: className },
    issue: "No function of the handler's class has a body in the scanned code.",
    remediation: ["Widen the scope with --path to the folder of the class's source file."],
  });
}
