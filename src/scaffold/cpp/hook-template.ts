// Picks the template for a new hook: the neighbours', adapted where it must be, else a plain call of the engine's.
import type { Hook } from "../../inventory/types.js";
import { takesRequest } from "../conventions/handler-example.js";
import { constantUses, HOOK_FORM, HOOK_FORM_WITH_PARAMETERS } from "../conventions/hook-form.js";
import type { Job } from "../job.js";
import { constantOf } from "../name-constants.js";
import type { Survey } from "../project-index.js";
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
} from "./engine-call.js";
import type { Home } from "./home.js";
import { carriesOver, classOf, includedBy, inheritsBase, standpointOf } from "./reach.js";
import { withRouteInfoDescriptors } from "./route-info.js";
import type { Site } from "./site.js";

/** The examples of the site's function, of its class, and of the whole project. */
export function circlesOf({ holder, create }: Site, survey: Survey): [Hook[], Hook[], Hook[]] {
  const className = classOf(holder, survey);
  const ofClass = survey.examples.filter(({ registeredIn }) =>
    className === null ? registeredIn.file === holder.file : classOf(registeredIn, survey) === className,
  );
  return [
    ofClass.filter(({ registeredIn }) => !create && registeredIn.facts === holder.facts),
    ofClass,
    survey.examples,
  ];
}

/** Whether text from an example can stand in the site's function, whose parameters may differ. */
export function fitsSite(form: string, { registeredIn }: Hook, { holder, create }: Site, survey: Survey): boolean {
  if (!create && registeredIn.facts === holder.facts) return true;
  const words = new Code(form, "cpp").wordsIn();
  const own = create ? [] : holder.facts.parameters.map(({ name }) => name);
  const needsParameter = registeredIn.facts.parameters.some(({ name }) => words.has(name) && !own.includes(name));
  const topLevel = new Set(registeredIn.facts.body);
  const needsInnerLocal = localsOf(registeredIn.facts).some(
    (local) => words.has(local.name) && !topLevel.has(local) && /Registry|Router/.test(local.type),
  );
  const isRow = !form.includes(";") && form.endsWith("}");
  return (
    !needsParameter &&
    !needsInnerLocal &&
    !isRow &&
    carriesOver(form, registeredIn, standpointOf(holder, survey), survey)
  );
}

/** Whether the site's file has the constants that an example's name and path come from, and so would have new ones. */
function seesConstants(example: Hook, { holder }: Site, survey: Survey): boolean {
  const constants = constantUses(example, survey).flatMap((use) => constantOf(use, survey) ?? []);
  return constants.every(({ places }) => places.some(({ file }) => includedBy(holder.file, survey).has(file)));
}

/** A helper of the project's may take descriptors that no example passes. */
function withHelperDescriptors(form: string, survey: Survey): string | null {
  const code = new Code(form, "cpp");
  const callee = code.matches(/\w+(?=\()/g).find(({ start }) => code.around({ start, end: start }).length === 0);
  const bracket = callee && code.bracketFrom(callee.end, "(");
  if (!callee || !bracket) return null;
  const args = code.itemsOf(bracket);
  const roles = survey.scan.workspace.config.registerFunctions.get(callee.text);
  const places = survey.cpp
    .functionsNamed(callee.text)
    .map(({ facts }) => facts.parameters.findIndex(({ type }) => type.includes("FExternalRpcArgumentDesc")));
  const at = [roles?.indexOf("descriptors") ?? -1, ...places].find((index) => index >= 0 && index <= args.length);
  // Nothing is known of the class of a configured function, so its parameters go undeclared rather than risk another call.
  if (at === undefined) return roles ? form : null;
  const end = args.at(-1)?.end ?? bracket.end - 1;
  const edit = args[at] ? { ...args[at], text: DESCRIPTOR_LIST } : { start: end, end, text: `, ${DESCRIPTOR_LIST}` };
  return `${DESCRIPTOR_LOCALS}\n${code.edited([edit])}`;
}

function plainForm(site: Site, survey: Survey): string {
  const callee = inheritsBase(standpointOf(site.holder, survey), survey)
    ? "RegisterHttpCallback"
    : "UExternalRpcRegistry::GetInstance()->RegisterNewRoute";
  return `${callee}(\n\t${[...ROUTE_ARGUMENTS, "true"].join(",\n\t")});`;
}

export interface HookNeeds {
  job: Job;
  site: Site;
  home: Home;
  path: string;
  /** Set when the neighbours' form was tried, and did not give the RPC that was asked for. */
  plain: boolean;
}

export function hookTemplate({ job, site, path, plain }: HookNeeds, survey: Survey): string {
  const fitsJob = (form: string, example: Hook): boolean => {
    const slots = slotsIn(form);
    const prefix = /\{path after ([^{}]*)\}/.exec(form)?.[1] ?? "";
    const hasVerb = slots.includes("verb") || example.verbs?.[0] === job.verb;
    if (example.registeredIn.file !== site.holder.file && !seesConstants(example, site, survey)) return false;
    // A helper that adapts the request takes no handler of the engine's kind.
    const { definition } = example.endpoint;
    if (definition && !takesRequest(definition.facts) && !slots.includes("binding")) return false;
    return hasVerb && path.startsWith(prefix) && (slots.includes("path") || job.given.route === undefined);
  };
  const learnt = (convention: typeof HOOK_FORM, circle: Hook[]): string | undefined => {
    const fitting = circle.filter((example) => {
      const form = survey.observe(convention, example);
      return typeof form === "string" && fitsJob(form, example) && fitsSite(form, example, site, survey);
    });
    return plain ? undefined : survey.habit(convention, fitting);
  };
  const bare = (circle: Hook[]): string | undefined => {
    const full = learnt(HOOK_FORM_WITH_PARAMETERS, circle);
    return learnt(HOOK_FORM, circle) ?? (full && (withoutDescriptors(full) ?? full));
  };
  const [near, ofClass, all] = circlesOf(site, survey);
  if (job.fields.length === 0) return bare(near) ?? bare(ofClass) ?? bare(all) ?? plainForm(site, survey);
  const extended = (circle: Hook[]): string | null | undefined => {
    const form = learnt(HOOK_FORM, circle);
    if (!form) return null;
    if (engineCallIn(form)) return withDescriptors(form);
    return withRouteInfoDescriptors(form) ?? withHelperDescriptors(form, survey);
  };
  const full = (circle: Hook[]): string | undefined => learnt(HOOK_FORM_WITH_PARAMETERS, circle);
  const learntForm = full(near) ?? full(ofClass) ?? extended(near) ?? extended(ofClass) ?? full(all);
  if (learntForm) return learntForm;
  const isOld = all.some(({ registeredIn, call }) => predatesDescriptors(survey.code(registeredIn.file).at(call)));
  if (isOld) return bare(near) ?? bare(ofClass) ?? plainForm(site, survey);
  return withDescriptors(plainForm(site, survey)) ?? "";
}
