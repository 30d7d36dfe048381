import path from "node:path";
import { type EngineVersion, parseEngineVersion } from "./engine-version.js";
import { newerVersionError } from "./errors.js";
import { type Boundary, isAllowed, namesIn } from "./paths.js";
import { readYamlFile } from "./yaml-file.js";
import { isMapValue, YamlValue } from "./yaml-value.js";

export const CONFIG_VERSION = 1;
export const WORKSPACE_CONFIG = ".rpc/config.yaml";

const REGISTER_ROLES = ["name", "path", "verbs", "handler", "category", "descriptors", "_"] as const;
const CALL_ROLES = ["name", "args", "_"] as const;
const SEVERITIES = ["error", "warning", "off"] as const;
export const MIN_COMPLETENESS_LEVELS = ["full", "substantial", "partial"] as const;

export type MinCompleteness = (typeof MIN_COMPLETENESS_LEVELS)[number];

interface ContextConfig {
  name: string;
  fileSuffix: string | null;
  categoryEnum: string | null;
}

export interface Config {
  /** The files that were read, the workspace's first. */
  sources: string[];
  /** Only what the config says. A scan has the version that applies. */
  engineVersion: EngineVersion | null;
  contexts: ContextConfig[];
  /** Lowest priority first. */
  contextInferenceRules: { priority: number; prefixPattern: string; context: string }[];
  /** Relative to the root, with `/`; may contain globs. */
  basePaths: { path: string; setting: YamlValue }[];
  additionalExcludes: string[];
  includeEngine: boolean;
  registerFunctions: Map<string, (typeof REGISTER_ROLES)[number][]>;
  callFunctions: Map<string, (typeof CALL_ROLES)[number][]>;
  check: {
    minCompleteness: MinCompleteness | null;
    /** By rule name or id as written, the project's last. The gate knows which exist, and reports through `setting`. */
    rules: Map<string, { severity: (typeof SEVERITIES)[number]; setting: YamlValue }>;
    ignore: string[];
  };
  /** The values under `conventions:`, by dotted key. Scaffolding knows their types, and checks each as it reads it. */
  conventions: Map<string, YamlValue>;
}

export function projectConfigFile(project: string): string {
  return `.rpc/patterns/${project}/config.yaml`;
}

function defaultConfig(): Config {
  const suffixes = { AlwaysOn: "_Core", InGame: "_Client", FrontEnd: "_Client", Server: "_Server" };
  const prefixes = { "Debug*": "AlwaysOn", "UI*": "FrontEnd", "Bot*": "InGame", "Get*": "InGame", "Set*": "InGame" };
  return {
    sources: [],
    engineVersion: null,
    contexts: Object.entries(suffixes).map(([name, fileSuffix]) => ({ name, fileSuffix, categoryEnum: null })),
    contextInferenceRules: Object.entries(prefixes).map(([prefixPattern, context], index) => ({
      priority: index + 1,
      prefixPattern,
      context,
    })),
    basePaths: [],
    additionalExcludes: [],
    includeEngine: false,
    registerFunctions: new Map(),
    callFunctions: new Map(),
    check: { minCompleteness: null, rules: new Map(), ignore: [] },
    conventions: new Map(),
  };
}

function readContexts(setting: YamlValue): ContextConfig[] {
  const seen = new Set<string>();
  return setting.list().map((item) => {
    const fields = typeof item.value === "string" ? null : item.fields("name", "file_suffix", "category_enum");
    const name = (fields?.name ?? item).text(/^[A-Za-z_]\w*$/, "a name of letters, digits and _");
    if (seen.has(name.toLowerCase())) throw item.error(`The context ${name} is listed twice.`);
    seen.add(name.toLowerCase());
    return {
      name,
      fileSuffix: fields?.file_suffix.optional()?.text(/^/) || null,
      categoryEnum: fields?.category_enum.optional()?.text() ?? null,
    };
  });
}

function readInferenceRules(setting: YamlValue, contexts: ContextConfig[]): Config["contextInferenceRules"] {
  const rules = setting.list().map((item, index) => {
    const fields = item.fields("priority", "prefix_pattern", "context");
    return {
      priority: fields.priority.optional()?.number() ?? index + 1,
      prefixPattern: fields.prefix_pattern.text(),
      context: fields.context.oneOf(contexts.map(({ name }) => name)),
    };
  });
  return rules.sort((a, b) => a.priority - b.priority);
}

function readFunctions<Role extends string>(
  setting: YamlValue,
  known: readonly Role[],
  into: Map<string, Role[]>,
): void {
  for (const [name, entry] of setting.entries()) {
    if (!/^[A-Za-z_]\w*(?:(?:::|\.)[A-Za-z_]\w*)*$/.test(name)) throw entry.error("The key must be a function's name.");
    const roles = entry.list().map((item) => item.oneOf(known));
    if (!roles.some((role) => role === "name")) throw entry.error("One of the arguments must be name.");
    const repeated = roles.find((role, index) => role !== "_" && roles.indexOf(role) !== index);
    if (repeated)
      throw entry.error(`Only one argument can be ${repeated}; write _ for an argument that does not matter.`);
    into.set(name.replace(/^.*[:.]/, ""), roles);
  }
}

function readConventions(setting: YamlValue, prefix: string, into: Map<string, YamlValue>): void {
  for (const [name, entry] of setting.entries()) {
    if (isMapValue(entry.value)) readConventions(entry, `${prefix}${name}.`, into);
    else if (entry.optional()) into.set(prefix + name, entry);
  }
}

function itemsOf(setting: YamlValue): YamlValue[] | undefined {
  return setting.optional()?.list();
}

/** Merges one file into the config: maps merge, lists replace. Returns its inference rules, which need all contexts. */
function applyFile(config: Config, top: YamlValue): YamlValue | undefined {
  const version = top.get("version").optional()?.number() ?? CONFIG_VERSION;
  if (version > CONFIG_VERSION) throw newerVersionError(top.file, version, CONFIG_VERSION);
  const fields = top.fields(
    "version",
    "engine_version",
    "contexts",
    "context_inference_rules",
    "search_config",
    "functions",
    "check",
    "conventions",
  );
  config.engineVersion =
    fields.engine_version.optional()?.parsed(parseEngineVersion, 'a version such as "5.6"') ?? config.engineVersion;
  if (fields.contexts.optional()) config.contexts = readContexts(fields.contexts);

  const search = fields.search_config.fields("base_paths", "additional_excludes", "include_engine");
  const basePaths = itemsOf(search.base_paths);
  config.basePaths =
    basePaths?.map((setting) => ({ path: setting.path().replaceAll("\\", "/"), setting })) ?? config.basePaths;
  config.additionalExcludes =
    itemsOf(search.additional_excludes)?.map((item) => item.path()) ?? config.additionalExcludes;
  config.includeEngine = search.include_engine.optional()?.boolean() ?? config.includeEngine;

  const functions = fields.functions.fields("register", "call");
  readFunctions(functions.register, REGISTER_ROLES, config.registerFunctions);
  readFunctions(functions.call, CALL_ROLES, config.callFunctions);

  const check = fields.check.fields("min_completeness", "rules", "ignore");
  config.check.minCompleteness =
    check.min_completeness.optional()?.oneOf(MIN_COMPLETENESS_LEVELS) ?? config.check.minCompleteness;
  for (const [rule, setting] of check.rules.entries()) {
    config.check.rules.delete(rule);
    config.check.rules.set(rule, { severity: setting.oneOf(SEVERITIES), setting });
  }
  config.check.ignore = itemsOf(check.ignore)?.map((item) => item.text()) ?? config.check.ignore;

  readConventions(fields.conventions, "", config.conventions);
  return fields.context_inference_rules.optional();
}

/** The links that take a confined run's config out of the root. The config files behind them are not read. */
export function configLinksOut(boundary: Boundary, project: string | null): string[] {
  const files = [WORKSPACE_CONFIG, project === null ? ".rpc/patterns" : projectConfigFile(project)];
  const links = files.flatMap((file) => {
    const prefixes = file.split("/").map((_, index, parts) => parts.slice(0, index + 1).join("/"));
    return prefixes.find((prefix) => !isAllowed(boundary, prefix)) ?? [];
  });
  return [...new Set(links)];
}

/** `config.yml`, `Config.yaml` and Notepad's `config.yaml.txt` would otherwise be ignored silently. */
function misnamedConfigWarnings(boundary: Boundary, file: string): string[] {
  const folder = path.posix.dirname(file);
  const names = isAllowed(boundary, file) ? namesIn(path.join(boundary.root, folder)) : [];
  return names
    .filter((name) => name !== "config.yaml" && /^config\.ya?ml(?:\.txt)?$/i.test(name))
    .map((name) => `${folder}/${name} is not read. Rename it to config.yaml.`);
}

/** The workspace's config with the project's on top. Unknown keys are added to `warnings`. */
export async function loadConfig(boundary: Boundary, project: string | null, warnings: string[]): Promise<Config> {
  const config = defaultConfig();
  let inferenceRules: YamlValue | undefined;
  for (const file of project === null ? [WORKSPACE_CONFIG] : [WORKSPACE_CONFIG, projectConfigFile(project)]) {
    const yaml = isAllowed(boundary, file) ? await readYamlFile(boundary, file) : null;
    if (yaml === null) {
      warnings.push(...misnamedConfigWarnings(boundary, file));
      continue;
    }
    config.sources.push(file);
    inferenceRules = applyFile(config, new YamlValue(yaml, warnings)) ?? inferenceRules;
  }
  config.contextInferenceRules = inferenceRules
    ? readInferenceRules(inferenceRules, config.contexts)
    : config.contextInferenceRules.filter((rule) => config.contexts.some(({ name }) => name === rule.context));
  return config;
}
