import type { RpckitError } from "./errors.js";
import { nearNames } from "./near-names.js";
import { invalidConfig, type KeyPath, type YamlFile } from "./yaml-file.js";

export function isMapValue(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * A value in a YAML file, with its location. Each reader returns it as one type or throws the error that
 * names file, line and key. A schema library would cost more to load than a warm scan of a small project takes.
 */
export class YamlValue {
  constructor(
    private readonly yaml: YamlFile,
    private readonly warnings: string[],
    private readonly key: KeyPath = [],
    readonly value: unknown = key.length === 0 ? yaml.value : undefined,
  ) {}

  get file(): string {
    return this.yaml.file;
  }

  /** Such as `search_config.base_paths[0]`. */
  private get keyText(): string {
    return this.key
      .map((part, index) => (typeof part === "number" ? `[${part}]` : index > 0 ? `.${part}` : part))
      .join("");
  }

  error(issue: string): RpckitError {
    const line = this.yaml.lineOf(this.key);
    return invalidConfig(
      { File: `${this.file}:${line}`, Line: line, Key: this.keyText || "(the whole file)" },
      issue,
      "Correct the value, or remove the key to use its default.",
      "docs/config.md in the rpckit package describes every key.",
    );
  }

  /** The text of a warning about this key. */
  warning(message: string): string {
    return `${this.file}:${this.yaml.lineOf(this.key)}: ${message}`;
  }

  private expected(what: string): RpckitError {
    const { value } = this;
    const found = Array.isArray(value) ? "a list" : isMapValue(value) ? "a map" : JSON.stringify(value ?? null);
    return this.error(`Expected ${what}, but found ${found === "null" ? "nothing" : found}.`);
  }

  /** Undefined for a key that is left out or left empty. */
  optional(): YamlValue | undefined {
    return this.value === undefined || this.value === null ? undefined : this;
  }

  text(pattern = /\S/, what = "text"): string {
    if (typeof this.value !== "string" || !pattern.test(this.value)) throw this.expected(what);
    if (!/^[“”‘’„].*[“”‘’]$/.test(this.value)) return this.value;
    throw this.error(`YAML takes the curly quotes of ${this.value} for part of the value. Write straight ones.`);
  }

  /** Text that `parse` accepts. A number counts as it is written, as YAML would turn 5.10 into 5.1. */
  parsed<T>(parse: (text: string) => T | null, what: string): T {
    const text = typeof this.value === "number" ? this.yaml.writtenAt(this.key) : this.text(/^/, what);
    const result = parse(text ?? "");
    if (result === null) throw this.expected(what);
    return result;
  }

  /** In double quotes, YAML turns the `\L` of `"Source\Legacy"` into one special character. */
  path(): string {
    const text = this.text();
    if (!/[\p{Cc}\u00a0\u2028\u2029]/u.test(text)) return text;
    throw this.error(
      "The path contains a control character or a no-break space. In double quotes a backslash starts an escape: write / or use single quotes.",
    );
  }

  number(): number {
    if (typeof this.value === "number" && Number.isFinite(this.value)) return this.value;
    if (typeof this.value === "string" && /^-?\d+$/.test(this.value)) return Number(this.value);
    throw this.expected("a number");
  }

  boolean(): boolean {
    if (typeof this.value === "boolean") return this.value;
    throw this.expected("true or false");
  }

  /** In any letter case. */
  oneOf<T extends string>(choices: readonly T[]): T {
    const written = typeof this.value === "string" ? this.value.toLowerCase() : null;
    const choice = choices.find((candidate) => candidate.toLowerCase() === written);
    if (choice !== undefined) return choice;
    throw this.expected(`one of ${choices.join(", ")}`);
  }

  /** A single string counts as a list of one. */
  list(): YamlValue[] {
    if (typeof this.value === "string") return [this];
    if (!Array.isArray(this.value)) throw this.expected("a list");
    return this.value.map((item, index) => new YamlValue(this.yaml, this.warnings, [...this.key, index], item));
  }

  get(name: string): YamlValue {
    const value = isMapValue(this.value) && Object.hasOwn(this.value, name) ? this.value[name] : undefined;
    return new YamlValue(this.yaml, this.warnings, [...this.key, name], value);
  }

  entries(): [string, YamlValue][] {
    if (!this.optional()) return [];
    if (!isMapValue(this.value)) throw this.expected("a map of keys to values");
    return Object.keys(this.value).map((name) => [name, this.get(name)]);
  }

  /** A map with these keys. Any other key is a warning. */
  fields<K extends string>(...names: K[]): Record<K, YamlValue> {
    for (const [name, setting] of this.entries()) {
      if (names.some((known) => known === name)) continue;
      const [near] = nearNames(name, names);
      const hint = near === undefined ? "" : ` Did you mean ${near}?`;
      this.warnings.push(setting.warning(`unknown key ${setting.keyText} is ignored.${hint}`));
    }
    return Object.fromEntries(names.map((name) => [name, this.get(name)])) as Record<K, YamlValue>;
  }
}
