// Picks the template for a new hook: the neighbours', adapted if necessary, else a plain engine call.
import type { Hook } from "../../inventory/types.js";
import { takesRequest } from "../conventions/handler-form.js";
import { constantUses, HOOK_FORM, HOOK_FORM_WITH_PARAMETERS } from "../conventions/hook-form.js";
import type { Job } from "../job.js";
import { constantOf } from "../name-constants.js";
import type { ProjectIndex } from "../project-index.js";
import { localsOf } from "../statements.js";
import { Code } from "../text/code.js";
import { slotsIn } from "../text/template.js";
import {
  DESCRIPTOR_LIST,
  DESCRIPTOR_LOCALS,
  engineCallIn,
  predatesDescriptors,
  ROUTE_ARGUMENTS,
  withDescriptors,
  withoutDescriptors,
  withRouteInfoDescriptors,
} from "./engine-call.js";
import type { HandlerLocation } from "./handler-location.js";
import type { HookLocation } from "./hook-location.js";
import { compilesAt, inheritsBase } from "./visibility.js";

/** Whether text from an example compiles in the new hook's function, whose parameters may differ. */
export function fitsLocation(form: string, { registeredIn }: Hook, at: HookLocation, project: ProjectIndex): boolean {
  const { registerFn, newFunction } = at;
  if (!newFunction && registeredIn.facts === registerFn.facts) return true;
  const words = new Code(form, "cpp").wordsIn();
  const own = newFunction ? [] : registerFn.facts.parameters.map(({ name }) => name);
  const needsParameter = registeredIn.facts.parameters.some(({ name }) => words.has(name) && !own.includes(name));
  const topLevel = new Set(registeredIn.facts.body);
  const needsInnerLocal = localsOf(registeredIn.facts).some(
    (local) => words.has(local.name) && !topLevel.has(local) && /Registry|Router/.test(local.type),
  );
  const isRow = !form.includes(";") && form.endsWith("}");
  return !needsParameter && !needsInnerLocal && !isRow && compilesAt(form, registeredIn, at, project);
}

/** Whether the hook's file sees the constants for an example's name and path, and so would see new ones. */
function seesConstants(example: Hook, { registerFn }: HookLocation, project: ProjectIndex): boolean {
  const constants = constantUses(example, project).flatMap((use) => constantOf(use, project) ?? []);
  return constants.every(({ places }) => places.some(({ file }) => project.cpp.includedBy(registerFn.file).has(file)));
}

/** A project's helper may take descriptors that no example passes. */
function withHelperDescriptors(form: string, project: ProjectIndex): string | null {
  const code = new Code(form, "cpp");
  const callee = code.matches(/\w+(?=\()/g).find(({ start }) => code.around({ start, end: start }).length === 0);
  const bracket = callee && code.bracketFrom(callee.end, "(");
  if (!callee || !bracket) return null;
  const args = code.itemsOf(bracket);
  const roles = project.scan.workspace.config.registerFunctions.get(callee.text);
  const places = project.cpp
    .functionsNamed(callee.text)
    .map(({ facts }) => facts.parameters.findIndex(({ type }) => type.includes("FExternalRpcArgumentDesc")));
  const at = [roles?.indexOf("descriptors") ?? -1, ...places].find((index) => index >= 0 && index <= args.length);
  // A configured function's class is unknown, so omit the descriptors rather than risk a different call.
  if (at === undefined) return roles ? form : null;
  const end = args.at(-1)?.end ?? bracket.end - 1;
  const edit = args[at] ? { ...args[at], text: DESCRIPTOR_LIST } : { start: end, end, text: `, ${DESCRIPTOR_LIST}` };
  return `${DESCRIPTOR_LOCALS}\n${code.edited([edit])}`;
}

function plainForm(location: HookLocation, project: ProjectIndex): string {
  const callee = inheritsBase(location, project)
    ? "RegisterHttpCallback"
    : "UExternalRpcRegistry::GetInstance()->RegisterNewRoute";
  return `${callee}(\n\t${[...ROUTE_ARGUMENTS, "true"].join(",\n\t")});`;
}

export interface HookSpec {
  job: Job;
  location: HookLocation;
  handlerLocation: HandlerLocation;
  path: string;
}

export function hookTemplate({ job, location, path }: HookSpec, project: ProjectIndex): string {
  const fits = (form: string, example: Hook): boolean => {
    const slots = slotsIn(form);
    const prefix = /\{path after ([^{}]*)\}/.exec(form)?.[1] ?? "";
    const hasVerb = slots.includes("verb") || example.verbs?.[0] === job.verb;
    if (example.registeredIn.file !== location.file && !seesConstants(example, location, project)) return false;
    // A helper that adapts the request does not take a handler with the engine's signature.
    const { definition } = example.endpoint;
    if (definition && !takesRequest(definition.facts) && !slots.includes("binding")) return false;
    const hasPath = path.startsWith(prefix) && (slots.includes("path") || job.given.route === undefined);
    return hasVerb && hasPath && fitsLocation(form, example, location, project);
  };
  const learnt = (convention: typeof HOOK_FORM, tier: Hook[]): string | undefined =>
    job.plain ? undefined : project.learn(convention, project.examplesWhere(convention, tier, fits));
  const bare = (tier: Hook[]): string | undefined => {
    const full = learnt(HOOK_FORM_WITH_PARAMETERS, tier);
    return learnt(HOOK_FORM, tier) ?? (full && (withoutDescriptors(full) ?? full));
  };
  const [near, ofClass, all] = location.tiers;
  if (job.fields.length === 0) return bare(near) ?? bare(ofClass) ?? bare(all) ?? plainForm(location, project);
  const extended = (tier: Hook[]): string | null | undefined => {
    const form = learnt(HOOK_FORM, tier);
    if (!form) return null;
    if (engineCallIn(form)) return withDescriptors(form);
    return withRouteInfoDescriptors(form) ?? withHelperDescriptors(form, project);
  };
  const full = (tier: Hook[]): string | undefined => learnt(HOOK_FORM_WITH_PARAMETERS, tier);
  const learntForm = full(near) ?? full(ofClass) ?? extended(near) ?? extended(ofClass) ?? full(all);
  if (learntForm) return learntForm;
  const isOld = all.some(({ registeredIn, call }) => predatesDescriptors(project.code(registeredIn.file).at(call)));
  if (isOld) return bare(near) ?? bare(ofClass) ?? plainForm(location, project);
  return withDescriptors(plainForm(location, project)) ?? "";
}
