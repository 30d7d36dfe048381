// Writes a hook into its register function.
import { DESCRIPTOR_NAME } from "../conventions/descriptor-form.js";
import { constantUses } from "../conventions/hook-form.js";
import { ARRAY_TYPE, CATEGORY, NEIGHBOUR_PATH, ofContext, PATH } from "../conventions/routes.js";
import type { WriteContext } from "../draft.js";
import { type Job, writtenType } from "../job.js";
import { declareConstant } from "../name-constants.js";
import type { ProjectIndex } from "../project-index.js";
import { localsBefore } from "../statements.js";
import { pascalCase, phraseOf } from "../text/casing.js";
import type { InsertionPoint } from "../text/insertion-points.js";
import { claim, render, renderName, type Slots } from "../text/template.js";
import { bindingTemplate } from "./binding.js";
import { withCategory } from "./engine-call.js";
import { formatLike } from "./formatting.js";
import { guarded, guardOf } from "./guards.js";
import { groupedDescriptorsPoint, hookPoint, rowPoint } from "./hook-insertion.js";
import type { HookLocation } from "./hook-location.js";
import { dependencyLines, pairedStatementsOf } from "./hook-statements.js";
import { type HookSpec, hookTemplate } from "./hook-template.js";
import { addIncludes } from "./includes.js";
import { localRules } from "./local-names.js";
import { writeIntoNewFunction } from "./register-function.js";
import { namesNotToShadow } from "./visibility.js";

const LEADING_DESCRIPTORS = /^(\{each\}[^\n]*\{descriptor\}.*?;\{end\})\n(.*)$/s;

/** Undefined when neither the config nor the function's other hooks give one. */
function ownCategory(location: HookLocation, project: ProjectIndex): string | undefined {
  const { contexts } = project.scan.workspace.config;
  const configured = contexts.find(({ name }) => name === location.context)?.categoryEnum?.replace(/^.*::/, "");
  const set = project.overrides.get(ofContext(CATEGORY, location.context).key) ?? project.overrides.get(CATEGORY.key);
  const ofSameContext = project.examples.filter(({ context }) => context === location.context && context !== "Unknown");
  return set?.value ?? configured ?? project.learn(CATEGORY, location.tiers[0], ofSameContext);
}

export function pathFor(job: Job, location: HookLocation, project: ProjectIndex): string {
  if (job.given.route !== undefined) return job.given.route;
  const [near, ofClass, all] = location.tiers;
  const rule =
    project.overrides.get(ofContext(PATH, location.context).key)?.value ??
    project.learn(NEIGHBOUR_PATH, near) ??
    project.choose(PATH, ofClass, all);
  const rpc = /^[\w.-]+$/.test(job.name) ? job.name : pascalCase(job.name);
  return render(rule, { rpc, context: location.context, category: ownCategory(location, project) ?? location.context });
}

function categoryFor(form: string, location: HookLocation, project: ProjectIndex): string {
  const [near, ofClass, all] = location.tiers;
  // An enumerator must exist, while a string can be anything.
  const existing = form.includes("::{category}") ? project.learn(CATEGORY, ofClass, all) : undefined;
  const isFirst = near.length === 0 && location.context !== "Unknown" && all.some(({ category }) => category !== null);
  return ownCategory(location, project) ?? existing ?? (isFirst ? location.context : CATEGORY.fallback);
}

function descriptorSlots({ job, location }: HookSpec, taken: Set<string>, project: ProjectIndex): Slots[] {
  const { tiers } = location;
  const rule = project.learn(DESCRIPTOR_NAME, ...tiers);
  const { other } = localRules(tiers, project);
  return job.fields.map((field) => {
    const named = (key: string): string =>
      rule ? renderName(rule, { key, rpc: job.name }) : renderName(other, { key: `${pascalCase(key)}Desc` });
    return {
      key: field.key,
      descriptor: claim(taken, named(field.key), named(`${pascalCase(job.name)}_${field.key}`)),
      type: writtenType(field, project.choose(ARRAY_TYPE, ...tiers)),
      description: phraseOf(field.key),
      optional: field.optional ? ", true" : "",
      is_optional: String(field.optional),
    };
  });
}

/** Puts a blank line before a hook that consists of several statements. */
function withBlankLineBefore(point: InsertionPoint, text: string): InsertionPoint {
  const { code, offset, lead } = point;
  const follows = lead === "\n" && /;\s*$/.test(code.masked.slice(code.lineStart(offset), offset));
  return follows && /^[^{].*;\n\S/s.test(text) ? { ...point, lead: "\n\n", spaced: true } : point;
}

/** The names that new locals must avoid, and those that new code can use, in the hook's function. */
function namesAt(location: HookLocation, offset: number, { project, draft }: WriteContext): [Set<string>, Set<string>] {
  const { file, newFunction } = location;
  const { facts } = location.registerFn;
  const scope = `${file} ${newFunction ?? facts.start}`;
  const taken = (): string[] => [
    ...(newFunction ? [] : project.code(file).wordsIn(facts)),
    ...namesNotToShadow(location, project),
  ];
  const usable = (): string[] =>
    newFunction ? [] : [...facts.parameters, ...localsBefore(facts.body ?? [], offset)].map(({ name }) => name);
  return [draft.namesIn(scope, taken), draft.namesIn(`${scope} in scope`, usable)];
}

function hookSlots(spec: HookSpec, form: string, handler: string, project: ProjectIndex): Slots {
  const { job, location, handlerLocation, path } = spec;
  const names = { rpc: job.name, handler, context: location.context };
  const binding = form.includes("{binding}") ? bindingTemplate(spec, form, project) : "";
  return {
    ...names,
    path,
    class: location.className ?? "",
    verb: job.verb,
    category: categoryFor(form, location, project),
    summary: phraseOf(job.name),
    binding: render(binding, { ...names, class: handlerLocation.className ?? "" }),
  };
}

/** For a hook that takes its name or its path from a constant. It follows the last example of the nearest tier. */
function declareConstants(hook: string, { job, location, path }: HookSpec, ctx: WriteContext): void {
  const examples = location.tiers.toReversed().flat();
  const uses = examples.map((example) => constantUses(example, ctx.project));
  const [names, paths] = [uses.map(([name]) => name), uses.map(([, ofPath]) => ofPath)];
  declareConstant(hook, names, job.name, ctx);
  declareConstant(hook, paths, path, ctx);
}

export function writeHook(spec: HookSpec, handler: string, ctx: WriteContext): void {
  const { location } = spec;
  const { project, draft, origin } = ctx;
  const [near, ofClass] = location.tiers;
  const chosen = hookTemplate(spec, project);
  const form = ownCategory(location, project) === undefined ? chosen : withCategory(chosen);
  const row = form.includes(";") || location.newFunction ? null : rowPoint(location.registerFn, project);
  const paired = pairedStatementsOf(near.at(-1) ?? ofClass.at(-1), project);
  const following = row ? [] : paired.filter(({ followsHook }) => followsHook);
  const usual = hookPoint(location.registerFn, project);
  const lastFollowing = near.length > 0 ? following.at(-1)?.point : undefined;
  const point = row ?? (lastFollowing && lastFollowing.offset > usual.offset ? lastFollowing : usual);
  const [taken, usable] = namesAt(location, point.offset, ctx);
  const slots = hookSlots(spec, form, handler, project);
  const descriptors = descriptorSlots(spec, taken, project);
  const filled = (template: string): string => formatLike(render(template, slots, descriptors), point.code);

  const grouped =
    location.newFunction || descriptors.length === 0 ? null : groupedDescriptorsPoint(location.registerFn, project);
  const [, locals = "", call = form] = (grouped && LEADING_DESCRIPTORS.exec(form)) ?? [];
  if (grouped && locals) draft.insert(origin, grouped, filled(locals));
  const hook = [filled(call).replace(/\{\s+\}/, "{}"), ...following.map((it) => filled(it.form))].join("\n");
  const setup = row ? [] : dependencyLines(hook, usable, location, project);
  const text = [...setup, ...(setup.length > 0 ? [""] : []), hook].join("\n");
  const guard = guardOf(location.file, project);
  if (location.newFunction) writeIntoNewFunction(location, text, ctx);
  else if (row) draft.insert(origin, row, `${text},`);
  else draft.insert(origin, withBlankLineBefore(point, text), guarded(text, guard, point, project));
  for (const other of paired) if (!other.followsHook) draft.insert(origin, other.point, filled(other.form));
  declareConstants(hook, spec, ctx);
  addIncludes(point, locals + text, guard, ctx);
}
