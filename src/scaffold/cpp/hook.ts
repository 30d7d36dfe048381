// Writes a hook into its register function.
import type { Hook } from "../../inventory/types.js";
import { DESCRIPTOR_NAME } from "../conventions/descriptor-form.js";
import { constantUses } from "../conventions/hook-form.js";
import { ARRAY_TYPE, CATEGORY, ofContext, PATH, PATH_BESIDE } from "../conventions/routes.js";
import type { Field, Job } from "../job.js";
import { declareConstant } from "../name-constants.js";
import type { Survey } from "../project-index.js";
import { localsBefore } from "../statements.js";
import { pascalCase, phraseOf } from "../text/casing.js";
import type { Spot } from "../text/insertion-points.js";
import { claim, render, renderName, type Slots } from "../text/template.js";
import type { Writing } from "../writing.js";
import { bindingTemplate } from "./binding.js";
import { withCategory } from "./engine-call.js";
import { typeset } from "./formatting.js";
import { guarded, guardOf } from "./guards.js";
import { borrowedLines } from "./hook-dependencies.js";
import { groupedDescriptorsSpot, hookSpot, rowSpot } from "./hook-spot.js";
import { circlesOf, type HookNeeds, hookTemplate } from "./hook-template.js";
import { addIncludes } from "./includes.js";
import { localRules } from "./local-names.js";
import { companionsOf } from "./paired-statements.js";
import { classOf, namesNotToShadow, standpointOf } from "./reach.js";
import { writeIntoNewFunction } from "./register-function.js";
import type { Site } from "./site.js";

const LEADING_DESCRIPTORS = /^(\{each\}[^\n]*\{descriptor\}.*?;\{end\})\n(.*)$/s;

/** Undefined when neither the config nor the function's other hooks give one. */
function ownCategory(site: Site, survey: Survey): string | undefined {
  const { contexts } = survey.scan.workspace.config;
  const configured = contexts.find(({ name }) => name === site.context)?.categoryEnum?.replace(/^.*::/, "");
  const set = survey.overrides.get(ofContext(CATEGORY, site.context).key) ?? survey.overrides.get(CATEGORY.key);
  const ofSameContext = survey.examples.filter(({ context }) => context === site.context && context !== "Unknown");
  return set?.value ?? configured ?? survey.habit(CATEGORY, circlesOf(site, survey)[0], ofSameContext);
}

export function pathFor(job: Job, site: Site, survey: Survey): string {
  if (job.given.route !== undefined) return job.given.route;
  const [near, ofClass, all] = circlesOf(site, survey);
  const rule =
    survey.overrides.get(ofContext(PATH, site.context).key)?.value ??
    survey.habit(PATH_BESIDE, near) ??
    survey.choose(PATH, ofClass, all);
  const rpc = /^[\w.-]+$/.test(job.name) ? job.name : pascalCase(job.name);
  return render(rule, { rpc, context: site.context, category: ownCategory(site, survey) ?? site.context });
}

function categoryFor(form: string, site: Site, survey: Survey): string {
  const [near, ofClass, all] = circlesOf(site, survey);
  // An enumerator must exist, while a string can be anything.
  const borrowed = form.includes("::{category}") ? survey.habit(CATEGORY, ofClass, all) : undefined;
  const isFirst = near.length === 0 && site.context !== "Unknown" && all.some(({ category }) => category !== null);
  return ownCategory(site, survey) ?? borrowed ?? (isFirst ? site.context : CATEGORY.fallback);
}

function declaredType({ type, array, isDouble }: Field, examples: Hook[][], survey: Survey): string {
  const word = type === "float" && isDouble ? "double" : type;
  return array ? render(survey.choose(ARRAY_TYPE, ...examples), { type: word }) : word;
}

function descriptorSlots({ job, site }: HookNeeds, taken: Set<string>, survey: Survey): Slots[] {
  const circles = circlesOf(site, survey);
  const rule = survey.habit(DESCRIPTOR_NAME, ...circles);
  const { other } = localRules(circles, survey);
  return job.fields.map((field) => {
    const named = (key: string): string =>
      rule ? renderName(rule, { key, rpc: job.name }) : renderName(other, { key: `${pascalCase(key)}Desc` });
    return {
      key: field.key,
      descriptor: claim(taken, named(field.key), named(`${pascalCase(job.name)}_${field.key}`)),
      type: declaredType(field, circles, survey),
      description: phraseOf(field.key),
      optional: field.optional ? ", true" : "",
      is_optional: String(field.optional),
    };
  });
}

/** Several statements that make one hook stand apart from the statement before. */
function setApart(spot: Spot, text: string): Spot {
  const { code, offset, lead } = spot;
  const follows = lead === "\n" && /;\s*$/.test(code.bare.slice(code.lineStart(offset), offset));
  return follows && /^[^{].*;\n\S/s.test(text) ? { ...spot, lead: "\n\n", spaced: true } : spot;
}

/** The names that new locals must avoid, and those that new code can use, by function. */
function namesAt({ holder, create }: Site, spot: Spot, { survey, draft }: Writing): [Set<string>, Set<string>] {
  const { file, facts } = holder;
  const scope = `${file} ${create ?? facts.start}`;
  const taken = (): string[] => [
    ...(create ? [] : survey.code(file).wordsIn(facts)),
    ...namesNotToShadow(standpointOf(holder, survey), survey),
  ];
  const usable = (): string[] =>
    create ? [] : [...facts.parameters, ...localsBefore(facts.body ?? [], spot.offset)].map(({ name }) => name);
  return [draft.namesIn(scope, taken), draft.namesIn(`${scope} in scope`, usable)];
}

function hookSlots(needs: HookNeeds, form: string, handler: string, survey: Survey): Slots {
  const { job, site, home, path } = needs;
  const names = { rpc: job.name, handler, context: site.context };
  const binding = form.includes("{binding}") ? bindingTemplate(needs, form, survey) : "";
  return {
    ...names,
    path,
    class: classOf(site.holder, survey) ?? "",
    verb: job.verb,
    category: categoryFor(form, site, survey),
    summary: phraseOf(job.name),
    binding: render(binding, { ...names, class: home.className ?? "" }),
  };
}

/** For a hook that takes its name or its path from a constant. The last example of the nearest circle is the model. */
function declareConstants(hook: string, { job, site, path }: HookNeeds, writing: Writing): void {
  const examples = circlesOf(site, writing.survey).toReversed().flat();
  const uses = examples.map((example) => constantUses(example, writing.survey));
  const [names, paths] = [uses.map(([name]) => name), uses.map(([, ofPath]) => ofPath)];
  declareConstant(hook, "cpp", names, writing, job.name);
  declareConstant(hook, "cpp", paths, writing, path);
}

export function writeHook(needs: HookNeeds, handler: string, writing: Writing): void {
  const { site } = needs;
  const { survey, draft, author } = writing;
  const [near, ofClass] = circlesOf(site, survey);
  const chosen = hookTemplate(needs, survey);
  const form = ownCategory(site, survey) === undefined ? chosen : withCategory(chosen);
  const row = form.includes(";") || site.create ? null : rowSpot(site.holder, survey);
  const companions = companionsOf(near.at(-1) ?? ofClass.at(-1), survey);
  const trailers = row ? [] : companions.filter(({ trails }) => trails);
  const usual = hookSpot(site.holder, survey);
  const lastTrailer = near.length > 0 ? trailers.at(-1)?.spot : undefined;
  const spot = row ?? (lastTrailer && lastTrailer.offset > usual.offset ? lastTrailer : usual);
  const [taken, usable] = namesAt(site, spot, writing);
  const slots = hookSlots(needs, form, handler, survey);
  const descriptors = descriptorSlots(needs, taken, survey);
  const filled = (template: string): string => typeset(render(template, slots, descriptors), spot.code);

  const grouped = site.create || descriptors.length === 0 ? null : groupedDescriptorsSpot(site.holder, survey);
  const [, locals = "", call = form] = (grouped && LEADING_DESCRIPTORS.exec(form)) ?? [];
  if (grouped && locals) draft.insert(author, grouped, filled(locals));
  const hook = [filled(call).replace(/\{\s+\}/, "{}"), ...trailers.map((it) => filled(it.form))].join("\n");
  const setup = row ? [] : borrowedLines(hook, usable, site, survey);
  const text = [...setup, ...(setup.length > 0 ? [""] : []), hook].join("\n");
  if (site.create) writeIntoNewFunction(site, text, writing);
  else if (row) draft.insert(author, row, `${text},`);
  else draft.insert(author, setApart(spot, text), guarded(text, spot, survey));
  for (const other of companions) if (!other.trails) draft.insert(author, other.spot, filled(other.form));
  declareConstants(hook, needs, writing);
  addIncludes(spot, locals + text, guardOf(site.holder.file, survey), writing);
}
