// Indexes a scan for scaffolding: the RPCs to learn from, the classes around them, and their text.
import path from "node:path";
import type { FileFacts } from "../analyzers/facts.js";
import { fileStem } from "../inventory/linking/contexts.js";
import { isEngineType } from "../inventory/models/types.js";
import { Resolver } from "../inventory/symbols/resolver.js";
import { isFunction, ownerOf } from "../inventory/symbols/symbol-table.js";
import { lastPart } from "../inventory/symbols/type-names.js";
import type { FunctionPlace, Hook, Inventory, UnresolvedSymbol, Wrapper } from "../inventory/types.js";
import type { Scan, ScanControls } from "../scan/model.js";
import { scan } from "../scan/scan.js";
import { getOrCompute } from "../workspace/collections.js";
import { lineEndOf } from "../workspace/encoding.js";
import { RpckitError } from "../workspace/errors.js";
import { namesIn } from "../workspace/paths.js";
import { isUproject } from "../workspace/root.js";
import { isEngineFile, languageOf } from "../workspace/scope.js";
import type { Workspace } from "../workspace/workspace.js";
import { type Convention, type Overrides, vote } from "./conventions/convention.js";
import { Code, type Range } from "./text/code.js";

export const BASE_CLASS = "UExternalRpcRegistrationComponent";

export const hasBaseClass = (lineage: readonly string[]): boolean => lineage.map(lastPart).includes(BASE_CLASS);

export const labelOf = ({ file, facts }: FunctionPlace): string => `${facts.name} (${file}:${facts.line})`;

/** The game's own hooks or wrappers, in source order. */
function ofGame<T extends Hook | Wrapper>(all: T[]): T[] {
  return all
    .filter(({ place }) => !isEngineFile(place.file))
    .sort((a, b) => a.place.file.localeCompare(b.place.file, "en") || a.place.line - b.place.line);
}

/** What else to scan: the registering classes' headers and subclasses, and register functions that are still empty. */
function unresolvedClasses({ rpcs }: Inventory, files: ReadonlyMap<string, FileFacts>): UnresolvedSymbol[] {
  const symbols = new Resolver("cpp", files);
  const classes = new Map<string, string>();
  for (const { hooks, endpoint } of rpcs)
    for (const place of [...hooks.map(({ registeredIn }) => registeredIn), endpoint?.definition])
      if (place) classes.set(symbols.scopeOf(place), place.file);
  for (const [file, facts] of symbols.files)
    for (const name of facts.classes.map((part) => symbols.fullNameOf({ file, facts: part })))
      if (hasBaseClass(symbols.lineageOf(name))) classes.set(name, file);
  const found: UnresolvedSymbol[] = [];
  for (const [name, file] of classes)
    for (const type of name ? symbols.missingClassesOf(name) : [])
      if (!isEngineType(type)) found.push(symbols.symbol("type", type, file));
  for (const { file, facts } of symbols.allFunctions) {
    const owner = symbols.scopeOf({ file, facts });
    if (!facts.inClass || !classes.has(owner) || !/^Register/.test(facts.name)) continue;
    const isDefined = symbols.membersOf(owner, facts.name).some((it) => isFunction(it) && it.facts.body);
    if (!isDefined) found.push(symbols.symbol("function", facts.name, file, ownerOf(facts)));
  }
  for (const name of [BASE_CLASS, ...classes.keys()]) if (name) found.push(symbols.symbol("uses", lastPart(name), "."));
  return found;
}

const SCAN_OPTIONS = { replies: true, routes: true, extraSymbols: unresolvedClasses };

export class ProjectIndex {
  readonly cpp: Resolver;
  readonly csharp: Resolver;
  readonly hooks: Hook[];
  /** The hooks to learn from: those that have an endpoint, or all if none has. */
  readonly examples: Hook[];
  readonly wrappers: Wrapper[];
  private readonly codes = new Map<string, Code>();
  private readonly observed = new Map<object, Map<unknown, ReturnType<Convention<never>["observe"]>>>();

  /** `newFiles` has the skeleton of each file that the plan creates. */
  constructor(
    readonly scan: Scan,
    readonly overrides: Overrides,
    readonly controls: ScanControls,
    readonly newFiles = new Map<string, string>(),
  ) {
    const { rpcs } = scan.inventory;
    this.cpp = new Resolver("cpp", scan.files);
    this.csharp = new Resolver("csharp", scan.files);
    this.hooks = ofGame(rpcs.flatMap(({ hooks }) => hooks));
    const whole = this.hooks.filter(({ endpoint }) => endpoint.status === "found");
    this.examples = whole.length > 0 ? whole : this.hooks;
    this.wrappers = ofGame(rpcs.flatMap(({ wrappers }) => wrappers));
  }

  static async open(workspace: Workspace, overrides: Overrides, options: ScanControls): Promise<ProjectIndex> {
    const controls = { session: options.session, onProgress: options.onProgress };
    return new ProjectIndex(await scan(workspace, { ...controls, ...SCAN_OPTIONS }), overrides, controls);
  }

  /** Scans the files as they would be with these texts. */
  rescan(overlay: ReadonlyMap<string, string>, startFrom?: string[]): Promise<Scan> {
    return scan({ ...this.scan.workspace, useCache: false }, { ...this.controls, ...SCAN_OPTIONS, overlay, startFrom });
  }

  /** The `.uproject`'s name, else the root's. */
  get gameName(): string {
    const { games, workspace } = this.scan;
    const game = games[0] ?? namesIn(workspace.root).find(isUproject);
    return game === undefined ? path.basename(workspace.root) : path.parse(game).name;
  }

  /** The line ending for new files. */
  get lineEnd(): string {
    const file = [...this.scan.files.keys()].find((known) => !this.newFiles.has(known));
    return lineEndOf((file && this.scan.source(file)?.text) ?? "");
  }

  code(file: string): Code {
    return getOrCompute(this.codes, file, () => {
      const text = this.newFiles.get(file) ?? this.scan.source(file)?.text;
      if (text !== undefined) return new Code(text, languageOf(file) ?? "cpp", file);
      throw new RpckitError("File could not be read", {
        details: { File: file },
        issue: "The file is missing, too large or not readable.",
        remediation: ["Check the file's permissions and size, then run the command again."],
      });
    });
  }

  /** Whether a file's name ends with the suffix that the config gives a context. */
  hasContextSuffix(file: string, context: string): boolean {
    const suffix = this.scan.workspace.config.contexts.find(({ name }) => name === context)?.fileSuffix;
    return Boolean(suffix && fileStem(file).endsWith(suffix));
  }

  /** The conditions of the `#if` arms around a range or an offset, the outermost first. */
  guardsAt(file: string, at: Range | number): string[] {
    const { start, end } = typeof at === "number" ? { start: at, end: at } : at;
    const arms = this.scan.files.get(file)?.arms ?? [];
    const isIncludeGuard = (condition: string): boolean => /^!\s*defined\s*\(\w+_H(PP)?_*\)$/i.test(condition);
    return arms
      .filter((arm) => arm.start <= start && end <= arm.end && !isIncludeGuard(arm.condition))
      .sort((a, b) => a.start - b.start)
      .map(({ condition }) => condition.trim());
  }

  hooksIn({ facts }: FunctionPlace): Hook[] {
    return this.hooks.filter(({ registeredIn }) => registeredIn.facts === facts);
  }

  observe<E>(convention: Convention<E>, example: E): ReturnType<Convention<E>["observe"]> {
    const known = getOrCompute(this.observed, convention, () => new Map());
    return getOrCompute(known, example, () => convention.observe(example, this));
  }

  /** The examples whose template for a convention passes a test. */
  examplesWhere<E>(convention: Convention<E>, examples: E[], test: (form: string, example: E) => boolean): E[] {
    return examples.filter((example) => {
      const form = this.observe(convention, example);
      return typeof form === "string" && test(form, example);
    });
  }

  /** The user's override, else the vote of the first tier of examples that gives a result. Tiers go nearest first. */
  learn<E>(convention: Convention<E>, ...tiers: readonly E[][]): string | undefined {
    let value = this.overrides.get(convention.key)?.value;
    for (const tier of tiers) value ??= vote(convention, tier, this)?.value;
    return value;
  }

  /** As `learn`, but falls back to the convention's default. */
  choose<E>(convention: Convention<E>, ...tiers: readonly E[][]): string {
    return this.learn(convention, ...tiers) ?? convention.fallback ?? "";
  }
}
