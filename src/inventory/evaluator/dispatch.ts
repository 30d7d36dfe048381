// Finds a method that is not simply a member of its receiver's class.
import { isDefinition } from "../../analyzers/packed-facts.js";
import { type Callee, isClass, pairUp } from "../symbols/lookup.js";
import { ownerOf } from "../symbols/program.js";
import { unresolvedClasses } from "./names.js";
import { pickOverload } from "./overloads.js";
import { overridesOf } from "./overrides.js";
import type { Argument, Call, Run } from "./run.js";

export function findExtension(call: Call, run: Run): Callee | null {
  if (run.program.language === "cpp") return null;
  const extensions = run.program.functionsNamed(call.name).filter(({ facts }) => facts.parameters[0]?.receiver);
  return pickOverload(pairUp(extensions, run.frame.file), [call.receiver as Argument, ...call.args], run);
}

export function hasDistinctiveArgument({ args }: Call, run: Run): boolean {
  return args.some(({ value }) => run.models.isDistinctive(value));
}

/** An empty virtual method leaves the work to overrides, which may be anywhere. */
export function isPlaceholder({ declaration, definition }: Callee): boolean {
  return Boolean(declaration?.facts.modifiers.includes("virtual")) && definition?.facts.body?.length === 0;
}

/** When the receiver's class is not fully in sight, the one function of that name that takes such arguments is meant. */
export function findByNameAlone(call: Call, owner: string | null, run: Run): Callee | null {
  const { program, observer } = run;
  if (owner ? unresolvedClasses(owner, run).length === 0 : !call.receiver) return null;
  if (call.receiver && call.receiver.value.kind !== "unknown") return null;
  const isRelevant = hasDistinctiveArgument(call, run);
  if (!isRelevant && !run.seeksArguments) return null;
  const candidates = program.functionsNamed(call.name).filter((place) => {
    const holder = ownerOf(place.facts);
    if (
      owner &&
      holder &&
      program.classesNamed(owner).length === 0 &&
      program.definesFunctionsOf(owner) &&
      !observer.isHelper?.(place)
    )
      return false;
    return (program.language === "csharp" || isClass(program, holder)) && (isRelevant || observer.isHelper?.(place));
  });
  if (candidates.length > 0) run.unresolved.push(...unresolvedClasses(owner, run));
  if (new Set(candidates.map(({ facts }) => ownerOf(facts))).size === 1)
    return pickOverload(pairUp(candidates, run.frame.file), call.args, run);
  if (call.expression && candidates.some((place) => observer.isHelper?.(place))) {
    run.demand(call.receiver?.value);
    observer.onNotFollowed?.(
      call.expression,
      `several classes have a ${call.name}, and the one that is called is not known`,
      run,
    );
  }
  return null;
}

/** A method of an interface, or an abstract one, stands for its implementation when there is just one. */
export function withOverride(callee: Callee, call: Call, run: Run): Callee {
  const { program, observer } = run;
  const base = !callee.definition && callee.declaration && ownerOf(callee.declaration.facts);
  if (!base || (program.language === "cpp" && !callee.declaration?.facts.modifiers.includes("virtual"))) return callee;
  const overrides = program
    .functionsNamed(callee.declaration?.facts.name ?? "")
    .filter(({ facts }) => isDefinition(facts) && program.lineageOf(ownerOf(facts) ?? "").names.includes(base));
  // Of a real client and its fakes, the one that sends or registers is meant.
  const helpers = overrides.filter((place) => observer.isHelper?.(place));
  const meant = helpers.length > 0 ? helpers : overrides;
  const isOne = helpers.length > 0 || new Set(meant.map(({ facts }) => ownerOf(facts))).size === 1;
  const definition = isOne ? pickOverload(pairUp(meant, run.frame.file), call.args, run)?.definition : null;
  return definition ? { definition, declaration: callee.declaration } : callee;
}

/** Every body that a call of a virtual method on `this` may run, if it has overrides and gives text. */
export function implementationsOf(callee: Callee, receiver: string | null, call: Call, run: Run): Callee[] {
  const declared = callee.declaration ?? callee.definition;
  const namesakes = run.program.functionsNamed(call.name);
  const overrides = declared ? overridesOf(declared, declared.facts.returnType, receiver, namesakes, run) : [];
  if (overrides.length === 0) return [];
  const derived = pairUp(overrides, run.frame.file).filter((each) => pickOverload([each], call.args, run));
  return callee.definition ? [callee, ...derived] : derived;
}
