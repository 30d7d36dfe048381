// The user's overrides: values that were edited in `patterns.yaml`, then `conventions:` in the config, which wins.
import { newerVersionError } from "../../workspace/errors.js";
import { nearNames } from "../../workspace/near-names.js";
import type { Workspace } from "../../workspace/workspace.js";
import { readYamlFile } from "../../workspace/yaml-file.js";
import { isMapValue, YamlValue } from "../../workspace/yaml-value.js";
import { hashOf } from "../plan.js";
import { slotsIn } from "../text/template.js";
import { type CatalogueEntry, catalogue } from "./catalogue.js";
import type { Override } from "./convention.js";

export const PATTERNS_VERSION = 1;

export const patternsFileOf = (project: string): string => `.rpc/patterns/${project}/patterns.yaml`;

/** Stored beside each learnt value, to tell it from one that a person wrote. */
export const fingerprintOf = (value: string): string => `#${hashOf(Buffer.from(value)).slice(0, 8)}`;

function textOf(setting: YamlValue): string {
  if (typeof setting.value === "number") return String(setting.value);
  return setting.text(/^/, "text (put quotes around a value that starts with {)").replace(/\n$/, "");
}

function checked(setting: YamlValue, { shape, slots }: CatalogueEntry): Override {
  const value = textOf(setting);
  if (shape && !shape[0].test(value)) throw setting.error(`Expected ${shape[1]}, but found ${JSON.stringify(value)}.`);
  const listed = (names: string[]): string => names.map((name) => `{${name}}`).join(", ");
  const used = slotsIn(value);
  const allowed = slots?.map((slot) => slot.replace("?", ""));
  const missing = (slots ?? []).filter((slot) => !slot.endsWith("?") && !used.includes(slot));
  const unknown = allowed ? used.filter((slot) => !allowed.includes(slot)) : [];
  // In code, a word in braces may be an initialiser or part of an interpolated string.
  if (unknown.length > 0 && (!/[;(]/.test(value) || missing.length > 0))
    throw setting.error(
      `${listed(unknown)} is not a placeholder here. The value may contain: ${listed(allowed ?? []) || "none"}.`,
    );
  if (missing.length > 0)
    throw setting.error(
      `The value must contain ${listed(missing)}, in any letter case that is listed in docs/curate.md.`,
    );
  return { value, file: setting.file };
}

/** The entries whose value is not what `curate` wrote. */
function editedIn(setting: YamlValue, prefix: string): [string, YamlValue][] {
  return setting.entries().flatMap(([name, entry]): [string, YamlValue][] => {
    const value = entry.get("value");
    if (isMapValue(entry.value) && !Object.hasOwn(entry.value, "value")) return editedIn(entry, `${prefix}${name}.`);
    const written = isMapValue(entry.value) ? value : entry;
    if (!written.optional() || entry.get("learnt").value === fingerprintOf(textOf(written))) return [];
    return [[prefix + name, written]];
  });
}

export interface UserConventions {
  /** From both sources. */
  overrides: Map<string, Override>;
  /** Only those from `patterns.yaml`, which `curate` keeps. */
  edits: Map<string, Override>;
  warnings: string[];
}

export async function readUserConventions(workspace: Workspace): Promise<UserConventions> {
  const project = workspace.patternsProject;
  const warnings: string[] = [];
  const contexts = workspace.config.contexts.map(({ name }) => name);
  const entries = new Map(catalogue(contexts).map((entry) => [entry.key, entry]));
  const read = (settings: Iterable<[string, YamlValue]>): [string, Override][] =>
    [...settings].flatMap(([written, setting]): [string, Override][] => {
      // An entry that is copied whole from `patterns.yaml` includes these keys.
      if (/\.(evidence|example|learnt)$/.test(written)) return [];
      const key = written.replace(/\.value$/, "");
      const entry = entries.get(key);
      if (entry) return [[key, checked(setting, entry)]];
      const [near] = nearNames(key, entries.keys());
      warnings.push(setting.warning(`unknown convention ${key} is ignored.${near ? ` Did you mean ${near}?` : ""}`));
      return [];
    });
  const yaml = project === null ? null : await readYamlFile(workspace, patternsFileOf(project));
  const top = yaml && new YamlValue(yaml, warnings);
  const version = top?.get("version").optional()?.number() ?? PATTERNS_VERSION;
  if (top && version > PATTERNS_VERSION) throw newerVersionError(top.file, version, PATTERNS_VERSION);
  const edits = new Map(top ? read(editedIn(top.fields("version", "project", "conventions").conventions, "")) : []);
  return { overrides: new Map([...edits, ...read(workspace.config.conventions)]), edits, warnings };
}
