// Chooses the function that gets a new hook.
import { contextInName, contextOf } from "../../inventory/linking/contexts.js";
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { RpckitError } from "../../workspace/errors.js";
import { isEngineFile } from "../../workspace/scope.js";
import type { Job } from "../job.js";
import { hasBaseClass, labelOf, type ProjectIndex } from "../project-index.js";
import { type CodeScope, classOf, codeScopeOf } from "./visibility.js";

export interface HookLocation extends CodeScope {
  /** The register function. With `newFunction`, a function of the same class that the new one goes after. */
  registerFn: FunctionPlace;
  context: string;
  /** The name of the function to create. */
  newFunction: string | null;
  /** The examples of the same function, of the same class or file, and of the whole project. */
  tiers: [near: Hook[], ofClass: Hook[], all: Hook[]];
}

export function hookLocation(
  registerFn: FunctionPlace,
  context: string,
  project: ProjectIndex,
  newFunction: string | null = null,
): HookLocation {
  const scope = codeScopeOf(registerFn, project);
  const ofClass = project.examples.filter(({ registeredIn }) =>
    scope.className === null ? registeredIn.file === scope.file : project.cpp.scopeOf(registeredIn) === scope.fullName,
  );
  const near = newFunction ? [] : ofClass.filter(({ registeredIn }) => registeredIn.facts === registerFn.facts);
  return { ...scope, registerFn, context, newFunction, tiers: [near, ofClass, project.examples] };
}

/** Functions that contain hooks, and those that are named for a context but contain none yet. */
function registerFunctions(project: ProjectIndex): FunctionPlace[] {
  const { cpp, hooks } = project;
  const registerFns = new Set(hooks.map(({ registeredIn }) => registeredIn.facts));
  const owners = new Set(hooks.map(({ registeredIn }) => cpp.scopeOf(registeredIn) || registeredIn.file));
  return cpp.allFunctions.filter(({ file, facts }) => {
    if (registerFns.has(facts)) return true;
    if (!facts.body || !/^Register/.test(facts.name) || isEngineFile(file)) return false;
    const owner = cpp.scopeOf({ file, facts });
    const isManager = owners.has(owner || file) || hasBaseClass(cpp.lineageOf(owner));
    const hasRpcName =
      /Http|Rpc|RPC|Callback|Route|Endpoint/.test(facts.name) ||
      [...registerFns].some(({ name }) => name.slice(-5) === facts.name.slice(-5));
    const callsAnother = facts.mentions
      .flatMap((name) => cpp.functionsNamed(name))
      .some((it) => it.facts !== facts && registerFns.has(it.facts) && cpp.scopeOf(it) === owner);
    const takesName = facts.parameters.some(({ type }) => /FName|FString|TCHAR|Handler/.test(type));
    const hasContext = contextOfFunction({ file, facts }, project) !== "Unknown";
    return isManager && hasRpcName && !callsAnother && !takesName && (hasContext || hooks.length === 0);
  });
}

function contextOfFunction({ file, facts }: FunctionPlace, { scan }: ProjectIndex): string {
  return contextOf(facts.name, file, scan.workspace.config.contexts);
}

function onlyOne(candidates: FunctionPlace[], job: Job, project: ProjectIndex): FunctionPlace | undefined {
  const preferences: ((place: FunctionPlace) => boolean)[] = [
    (place) => project.hooksIn(place).length > 0,
    ({ file }) => project.hasContextSuffix(file, job.context),
  ];
  const best = preferences.reduce((left, prefer) => (left.some(prefer) ? left.filter(prefer) : left), candidates);
  if (new Set(best.map(({ file }) => file)).size <= 1)
    return best.toSorted((a, b) => project.hooksIn(b).length - project.hooksIn(a).length)[0];
  throw new RpckitError("Several places fit the hook", {
    details: { RPC: job.name, Context: job.context, Places: best.map(labelOf).join(", ") },
    issue: "They are equally good, and rpckit does not guess between them.",
    remediation: [
      `Pass --cpp FILE, such as --cpp ${best[0]?.file}.`,
      `Or set conventions.contexts.${job.context}.function in the config.`,
    ],
  });
}

function configured(functions: FunctionPlace[], context: string, project: ProjectIndex): FunctionPlace[] {
  const override = project.overrides.get(`contexts.${context}.function`);
  if (!override) return functions.filter((place) => contextOfFunction(place, project) === context);
  const named = project.cpp.allFunctions.filter(
    ({ facts }) => facts.body && `::${[...facts.scope, facts.name].join("::")}`.endsWith(`::${override.value}`),
  );
  if (named.length > 0) return named;
  throw new RpckitError("Register function not found", {
    details: { File: override.file, Key: `contexts.${context}.function`, Function: override.value },
    issue: "No function of that name has a body in the scanned RPC code.",
    remediation: ["Correct the name, or remove the key."],
  });
}

/** Follows the name of another context's function. */
function newFunctionName(context: string, functions: FunctionPlace[], { scan }: ProjectIndex): string {
  for (const { facts } of functions) {
    const other = contextInName(facts.name, scan.workspace.config.contexts);
    const name = other && facts.name.replace(new RegExp(`${other}|InMatch`, "i"), context);
    if (name && name !== facts.name) return name;
  }
  return `Register${context}HttpCallbacks`;
}

export function locateHook(job: Job, project: ProjectIndex): HookLocation {
  const { context, file = null } = job;
  const owner = job.rpc?.endpoint?.className ?? null;
  const handler = job.rpc?.endpoint?.definition ?? job.rpc?.endpoint?.declaration;
  const canBind = (place: FunctionPlace): boolean =>
    owner === null || !handler || codeScopeOf(place, project).lineage.includes(project.cpp.scopeOf(handler));
  const isAllowed = (place: FunctionPlace): boolean => (file === null || place.file === file) && canBind(place);
  const all = registerFunctions(project);
  const functions = all.filter(isAllowed);
  const own = onlyOne(configured(all, context, project).filter(isAllowed), job, project);
  if (own) return hookLocation(own, context, project);
  // A context that was only inferred from the name does not justify a new function that nothing calls.
  for (const other of job.given.context ? [] : ["AlwaysOn", "Unknown", null]) {
    const fitting = functions.filter((place) => other === null || contextOfFunction(place, project) === other);
    const registerFn = other !== null || fitting.length === 1 ? onlyOne(fitting, job, project) : undefined;
    if (registerFn) return hookLocation(registerFn, contextOfFunction(registerFn, project), project);
  }
  const isMember = (place: FunctionPlace): boolean => Boolean(place.facts.body && classOf(place, project));
  const members = file === null ? [] : project.cpp.allFunctions.filter(isMember).filter(isAllowed);
  const peers = functions.length > 0 ? functions : members.slice(-1);
  const suffixed = peers.filter((place) => project.hasContextSuffix(place.file, context));
  const isOneClass = new Set(peers.map((place) => project.cpp.scopeOf(place))).size === 1;
  const registerFn = isOneClass ? (suffixed.at(-1) ?? peers.at(-1)) : onlyOne(peers, job, project);
  if (registerFn) return hookLocation(registerFn, context, project, newFunctionName(context, all, project));
  throw new RpckitError("No place for the hook", {
    details: { RPC: job.name, ...(file !== null && { File: file }), ...(owner !== null && { Class: owner }) },
    issue: `There is no function that registers RPCs${file === null ? "" : " in that file"}${owner === null ? "" : " in the handler's class"}.`,
    remediation: [
      ...(all.length > 0 ? [`These register RPCs: ${all.map(labelOf).join(", ")}.`] : []),
      `To create a manager class, pass --cpp FILE with a new file, such as --cpp Source/${project.gameName}/${project.gameName}RpcManager.cpp.`,
    ],
  });
}
