// Chooses the function that gets a new hook.
import { contextInName, contextOf, fileStem } from "../../inventory/linking/contexts.js";
import { ownerOf } from "../../inventory/symbols/program.js";
import type { FunctionPlace } from "../../inventory/types.js";
import { RpckitError } from "../../workspace/errors.js";
import type { Job } from "../job.js";
import { BASE_CLASS, isEngineFile, type ProjectIndex } from "../project-index.js";
import { classOf } from "./visibility.js";

export interface HookLocation {
  /** The register function; when one is to be created, a function of the same class that it goes after. */
  registerFn: FunctionPlace;
  context: string;
  /** The name of the function to create. */
  newFunction: string | null;
}

const labelOf = ({ file, facts }: FunctionPlace): string => `${facts.name} (${file}:${facts.line})`;

/** Functions that hold hooks, and those that are named for a context and hold none yet. */
export function registerFunctions(project: ProjectIndex): FunctionPlace[] {
  const { cpp, hooks, scan } = project;
  const registerFns = new Set(hooks.map(({ registeredIn }) => registeredIn.facts));
  const owners = new Set(hooks.map(({ registeredIn: { file, facts } }) => ownerOf(facts) ?? file));
  return cpp.allFunctions.filter(({ file, facts }) => {
    if (registerFns.has(facts)) return true;
    if (!facts.body || !/^Register/.test(facts.name) || isEngineFile(file)) return false;
    const owner = ownerOf(facts);
    const isManager = owners.has(owner ?? file) || (owner !== null && cpp.lineageOf(owner).names.includes(BASE_CLASS));
    const isNamedSo =
      /Http|Rpc|RPC|Callback|Route|Endpoint/.test(facts.name) ||
      [...registerFns].some(({ name }) => name.slice(-5) === facts.name.slice(-5));
    const isAlone = !facts.mentions.some((name) =>
      cpp
        .functionsNamed(name)
        .some((it) => it.facts !== facts && registerFns.has(it.facts) && ownerOf(it.facts) === owner),
    );
    const takesName = facts.parameters.some(({ type }) => /FName|FString|TCHAR|Handler/.test(type));
    const hasContext = contextOf(facts.name, file, scan.workspace.config.contexts) !== "Unknown";
    return isManager && isNamedSo && isAlone && !takesName && (hasContext || hooks.length === 0);
  });
}

export function contextOfFunction({ file, facts }: FunctionPlace, { scan }: ProjectIndex): string {
  return contextOf(facts.name, file, scan.workspace.config.contexts);
}

function onlyOne(candidates: FunctionPlace[], job: Job, project: ProjectIndex): FunctionPlace | undefined {
  const suffix = project.scan.workspace.config.contexts.find(({ name }) => name === job.context)?.fileSuffix;
  const preferences: ((place: FunctionPlace) => boolean)[] = [
    (place) => project.hooksIn(place).length > 0,
    ({ file }) => Boolean(suffix && fileStem(file).endsWith(suffix)),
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

/** Named as a function for another context is. */
function newFunctionName(context: string, functions: FunctionPlace[], { scan }: ProjectIndex): string {
  for (const { facts } of functions) {
    const other = contextInName(facts.name, scan.workspace.config.contexts);
    const name = other && facts.name.replace(new RegExp(`${other}|InMatch`, "i"), context);
    if (name && name !== facts.name) return name;
  }
  return `Register${context}HttpCallbacks`;
}

/** `file` is `--cpp`. */
export function locateHook(job: Job, file: string | null, project: ProjectIndex): HookLocation {
  const { context } = job;
  const owner = job.rpc?.endpoint?.className ?? null;
  const isAllowed = (place: FunctionPlace): boolean => {
    const className = classOf(place, project);
    const canBind = owner === null || (className !== null && project.cpp.lineageOf(className).names.includes(owner));
    return (file === null || place.file === file) && canBind;
  };
  const all = registerFunctions(project);
  const functions = all.filter(isAllowed);
  const own = onlyOne(configured(all, context, project).filter(isAllowed), job, project);
  if (own) return { registerFn: own, context, newFunction: null };
  // A context that was only inferred from the name is not worth a function that nothing calls yet.
  for (const other of job.given.context ? [] : ["AlwaysOn", "Unknown", null]) {
    const fitting = functions.filter((place) => other === null || contextOfFunction(place, project) === other);
    const registerFn = other !== null || fitting.length === 1 ? onlyOne(fitting, job, project) : undefined;
    if (registerFn) return { registerFn, context: contextOfFunction(registerFn, project), newFunction: null };
  }
  const suffix = project.scan.workspace.config.contexts.find(({ name }) => name === context)?.fileSuffix;
  const members =
    file === null
      ? []
      : project.cpp.allFunctions.filter((it) => it.facts.body && classOf(it, project) && isAllowed(it));
  const peers = functions.length > 0 ? functions : members.slice(-1);
  const suffixed = peers.filter((place) => suffix && fileStem(place.file).endsWith(suffix));
  const isOneClass = new Set(peers.map(({ facts }) => ownerOf(facts))).size === 1;
  const registerFn = isOneClass ? (suffixed.at(-1) ?? peers.at(-1)) : onlyOne(peers, job, project);
  if (registerFn) return { registerFn, context, newFunction: newFunctionName(context, all, project) };
  throw new RpckitError("No place for the hook", {
    details: { RPC: job.name, ...(file !== null && { File: file }), ...(owner !== null && { Class: owner }) },
    issue: `There is no function that registers RPCs${file === null ? "" : " in that file"}${owner === null ? "" : " in the handler's class"}.`,
    remediation: [
      ...(all.length > 0 ? [`These register RPCs: ${all.map(labelOf).join(", ")}.`] : []),
      `To create a manager class, pass --cpp FILE with a new file, such as --cpp Source/${project.gameName}/${project.gameName}RpcManager.cpp.`,
    ],
  });
}
