// Finds every call of the target functions, also through helpers that pass their arguments on.
import type { CallExpression, Expression, FunctionFacts, Span } from "../../analyzers/facts.js";
import { addTo, compareText } from "../../workspace/collections.js";
import type { Models } from "../evaluator/models.js";
import type { Observer } from "../evaluator/observer.js";
import { type Call, CONDITION_SIZES, type LinkEnvironment, Run } from "../evaluator/run.js";
import { execute } from "../evaluator/statements.js";
import { isInEngine } from "../models/engine-classes.js";
import { ENGINE_MODELS } from "../models/engine-models.js";
import { functionKey } from "../symbols/symbol-table.js";
import { nameOf, walk } from "../symbols/walk.js";
import type { FunctionPlace, Gap, Place, UnresolvedSymbol } from "../types.js";
import { TooComplex } from "../values/conditions.js";
import type { Frame } from "../values/frames.js";
import { derived, FROM_PARAMETER, type Value } from "../values/values.js";
import { WatchedFunctions } from "./missed-calls.js";
import { declareRoot, receiversOf } from "./root-frame.js";

/** One call of a target function, with its arguments evaluated. */
export interface FoundCall {
  /** Null when it could not be determined, and for a plain route. */
  name: string | null;
  /** Where the literal of its name or path is. */
  place: Place;
  function: FunctionPlace;
  call: Span;
  /** The call of the target function itself, which may be inside a helper. */
  target: Place & Span;
  /** Something it needs comes from the parameters of the function that the run started in. */
  dependsOnCaller: boolean;
}

export interface SearchTarget<T extends FoundCall> {
  /** The names of the target functions. */
  names: ReadonlySet<string>;
  /** Functions that use one of these are evaluated too, though they may call no target function. */
  hints: readonly string[];
  gapKind: Gap["kind"];
  /** "registration" or "call", for notes. */
  noun: string;
  /** The engine's, unless it is given. */
  models?: Models;
  /** Is given what the function that a run started in returns. */
  onResult?(value: Value): void;
  /** Whether this is a target function itself, whose body is not evaluated. */
  isTarget(place: FunctionPlace): boolean;
  /** What two calls with one name have in common, when either overload of a helper may have made it. */
  agreement(first: T, second: T): T;
  model(call: Call, run: Run, definition: FunctionPlace | null, found: T[]): Value | undefined;
}

export interface RootResult<T> {
  root: FunctionPlace;
  found: T[];
  gaps: Gap[];
  unresolved: UnresolvedSymbol[];
  entered: Set<string>;
  /** The classes that `this` may have, when the result depends on which. */
  receivers?: string[];
}

/** What a search leaves open. */
export interface SearchReport {
  gaps: Gap[];
  notes: string[];
  unresolved: UnresolvedSymbol[];
}

const CALLS_PER_ROOT = 200_000;

export function gapAt(kind: Gap["kind"], { file, line }: Place, text: string): Gap {
  return { kind, file, line, message: `${file}:${line}: ${text}` };
}

/** Locates the current target call by where `written`, its name or path, comes from. */
export function locateCall(
  written: Value,
  needed: readonly (Value | undefined)[],
  call: Call,
  run: Run,
): Omit<FoundCall, "name"> {
  const own = call.expression ?? run.statement;
  const span = ({ start, end, line }: Span): Span => ({ start, end, line });
  const target = { file: run.frame.file, ...span(own) };
  const dependsOnCaller =
    (derived([written, ...needed.filter((value) => value !== undefined)], null).origin & FROM_PARAMETER) !== 0;
  const common = { target, dependsOnCaller };
  const site = written.kind === "literal" || written.kind === "unknown" ? written.site : null;
  if (!site?.frame.active)
    return { ...common, place: { file: target.file, line: own.line }, function: run.frame.function, call: span(own) };
  let leading: Span = own;
  for (let frame: Frame = run.frame; frame !== site.frame && frame.entry; frame = frame.entry.caller)
    leading = frame.entry.call;
  return { ...common, place: site.place, function: site.function, call: span(site.call ?? leading) };
}

export class CallSearch<T extends FoundCall> {
  /** Functions whose callers supply the arguments of a target call. */
  private readonly helpers = new Set<FunctionFacts>();
  private readonly watched: WatchedFunctions;
  private readonly results = new Map<FunctionFacts, RootResult<T>>();

  constructor(
    private readonly target: SearchTarget<T>,
    private readonly environment: LinkEnvironment,
  ) {
    const { symbols } = environment;
    this.watched = new WatchedFunctions(target, symbols);
    const pending = new Set([...target.names, ...target.hints].flatMap((name) => symbols.usersOf(name)));
    for (const root of pending) {
      pending.delete(root);
      if (target.isTarget(root)) continue;
      const tracked = symbols.track(() => this.evaluate(root));
      const { result } = tracked;
      // A helper may share its name with unrelated functions, whose callers must not make the scan load more files.
      if (result.found.length + result.gaps.length > 0 || this.isRelevant(root)) symbols.use(tracked);
      this.results.set(root.facts, result);
      if (this.helpers.has(root.facts) || !result.found.some((located) => located.dependsOnCaller)) continue;
      this.helpers.add(root.facts);
      addTo(this.watched.helpers, root.facts.name, root);
      for (const caller of symbols.usersOf(root.facts.name))
        if (isInEngine(root.file) || !isInEngine(caller.file)) pending.add(caller);
    }
  }

  get roots(): RootResult<T>[] {
    return [...this.results.values()].sort(
      ({ root: a }, { root: b }) => compareText(a.file, b.file) || a.facts.start - b.facts.start,
    );
  }

  /** The helpers that another function calls. */
  calledHelpers(): Set<string> {
    return new Set(this.roots.flatMap(({ root, entered }) => [...entered].filter((key) => key !== functionKey(root))));
  }

  report(): SearchReport {
    return { gaps: this.gaps(), notes: [], unresolved: this.unresolved() };
  }

  /** Callers of helpers may be in any file, and so may the users of a macro that contains a target call. */
  private unresolved(): UnresolvedSymbol[] {
    const { symbols } = this.environment;
    const unresolved = [...this.watched.helpers.values()]
      .flat()
      .filter((helper) => helper.facts.inClass || !symbols.isFileLocal(helper))
      .map(({ file, facts }): UnresolvedSymbol => ({ ...symbols.symbol("uses", facts.name, file), isOwn: true }));
    const { names, hints } = this.target;
    const significant = new Set([...names, ...hints, ...this.watched.helpers.keys(), "FHttpServerRequest"]);
    const macros = [...symbols.files].flatMap(([file, facts]) =>
      /\.c\w+$/i.test(file) ? [] : facts.macros.map((macro) => ({ file, macro })),
    );
    for (let size = 0; size < significant.size; ) {
      size = significant.size;
      for (const { file, macro } of macros) {
        if (significant.has(macro.name) || !macro.body.match(/\w+/g)?.some((word) => significant.has(word))) continue;
        significant.add(macro.name);
        unresolved.push(symbols.symbol("uses", macro.name, file));
      }
    }
    return [...unresolved, ...this.roots.flatMap((result) => result.unresolved)];
  }

  private gaps(): Gap[] {
    const rootsByFile = new Map<string, FunctionPlace[]>();
    for (const { root } of this.results.values()) addTo(rootsByFile, root.file, root);
    const lost = [...this.environment.symbols.files].flatMap(([file, facts]) =>
      this.watched.lostCallsIn(file, facts, rootsByFile.get(file) ?? []).map(({ name, line }) => {
        const text = `a call of ${name} is in code that could not be parsed, so its RPC is not listed.`;
        return gapAt("lost-call", { file, line }, text);
      }),
    );
    return [...lost, ...this.roots.flatMap(({ gaps }) => gaps)];
  }

  private evaluate(root: FunctionPlace, selfType: string | null = null): RootResult<T> {
    for (const size of CONDITION_SIZES) {
      const result = this.runRoot(root, selfType, size);
      if (!result) continue;
      // Each class has its own name, and its own arguments with it.
      const byClass = result.found.length > 0 ? (result.receivers ?? []).map((type) => this.evaluate(root, type)) : [];
      if (byClass.length === 0) return result;
      const unresolved = [result, ...byClass].flatMap((each) => each.unresolved);
      const found = byClass.flatMap((each) => each.found);
      const inherited = result.found.filter(({ name }) => name !== null && !found.some((other) => other.name === name));
      return { ...result, found: [...found, ...inherited], unresolved };
    }
    const text = `${root.facts.name} is too complex to follow, so its RPCs are not listed.`;
    const gaps = this.isRelevant(root) ? [gapAt("lost-call", { file: root.file, line: root.facts.line }, text)] : [];
    return { root, found: [], gaps, unresolved: [], entered: new Set() };
  }

  private isRelevant(root: FunctionPlace): boolean {
    const { body, mentions } = root.facts;
    return this.target.hints.some((hint) => mentions.includes(hint)) || this.watched.mayBeUsedIn(root, body ?? []);
  }

  private runRoot(root: FunctionPlace, selfType: string | null, maxConditionSize: number): RootResult<T> | null {
    const { target } = this;
    const result: RootResult<T> = { root, found: [], gaps: [], unresolved: [], entered: new Set() };
    const reached = new Set<CallExpression>();
    const notFollowed: { file: string; span: Span; why: string }[] = [];
    const observer: Observer = {
      goal: "arguments",
      needsContents: true,
      isHelper: (place) => this.helpers.has(place.facts),
      onCall: (call) => void (this.watched.has(nameOf(call.callee)) && reached.add(call)),
      onFunction: (place) => void result.entered.add(functionKey(place)),
      onNotFollowed: (span, why, at) => void notFollowed.push({ file: at.frame.file, span, why }),
      aroundOverloads: (call, overloads, at) => {
        if (this.agree(overloads, result.found)) return;
        for (const { value } of call.args) at.demand(value);
        const why = `the overload of ${call.name} that is called could not be determined`;
        observer.onNotFollowed?.(call.expression ?? at.statement, why, at);
      },
      interceptCall: (call, definition, at) => target.model(call, at, definition, result.found),
    };
    const run = new Run(this.environment, target.models ?? ENGINE_MODELS, observer, root, CALLS_PER_ROOT);
    run.maxConditionSize = maxConditionSize;
    result.unresolved = run.unresolved;
    declareRoot(root, selfType, run);
    try {
      execute(root.facts.body ?? [], run);
    } catch (error) {
      if (error instanceof TooComplex || error instanceof RangeError) return null;
      throw error;
    }
    for (const { value } of run.frame.returns) target.onResult?.(value);
    result.receivers = selfType ? [] : receiversOf(root, run);
    for (const { file, span, why } of notFollowed) {
      // Inside a statement that is listed, it only concerns an argument.
      const isListed = result.found.some(
        ({ target: at }) => at.file === file && at.start >= span.start && at.end <= span.end,
      );
      if (!isListed) result.gaps.push(gapAt(target.gapKind, { file, line: span.line }, `${why}.`));
    }
    result.gaps.push(...this.missedCallGaps(root, reached));
    return result;
  }

  /** Runs each overload. If all register or send the same names, it adds what they have in common to `found`. */
  private agree(overloads: (() => void)[], found: T[]): boolean {
    const before = found.length;
    const [first = [], ...others] = overloads.map((runOverload) => {
      runOverload();
      return found.splice(before);
    });
    const namesOf = (calls: T[]): string => JSON.stringify(calls.map(({ name }) => name));
    if (others.some((other) => namesOf(other) !== namesOf(first))) return false;
    for (const [index, call] of first.entries())
      found.push(others.reduce((common, other) => this.target.agreement(common, other[index] as T), call));
    return true;
  }

  /** Calls that evaluation never reached, and target functions that are passed as values. */
  private missedCallGaps(root: FunctionPlace, reached: Set<CallExpression>): Gap[] {
    const { file, facts } = root;
    const { names, noun, gapKind } = this.target;
    const gaps: Gap[] = [];
    const callees = new Set<Expression>();
    let { line, start: offset } = facts;
    walk([...facts.parameters.map((parameter) => parameter.default), ...(facts.body ?? [])], (node) => {
      if ("line" in node) line = node.line;
      if ("start" in node) offset = node.start;
      const note = (why: string): void => void gaps.push(gapAt(gapKind, { file, line }, why));
      if (node.kind === "call") {
        callees.add(node.callee);
        if (nameOf(node.callee) === "nameof") for (const arg of node.args) callees.add(arg);
        if (this.watched.has(nameOf(node.callee)) && !reached.has(node) && this.watched.mayBeUsedIn(root, [node]))
          note(`a ${noun} through ${nameOf(node.callee)} is never reached, so it is not listed.`);
      } else if (
        node.kind === "member" &&
        names.has(node.name) &&
        !callees.has(node) &&
        this.watched.mayBeUsedIn(root, [node], offset)
      )
        note(`${node.name} is passed as a value, so a ${noun} through it is not listed.`);
    });
    return gaps;
  }
}
