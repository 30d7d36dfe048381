// Finds every call of some sought functions, through any helpers that stand between them and the names they get.

import type { CallExpression, Expression, FunctionFacts, Span, Statement } from "../../analyzers/facts.js";
import { addTo } from "../../workspace/collections.js";
import type { Observer } from "../evaluator/observer.js";
import { type Call, type Frame, type LinkEnvironment, PRECISIONS, Run } from "../evaluator/run.js";
import { execute } from "../evaluator/statements.js";
import { ENGINE_MODELS } from "../models/engine-models.js";
import { ExpressionTypes } from "../symbols/expression-types.js";
import { functionKey } from "../symbols/symbol-table.js";
import { nameOf, someNode, walk } from "../symbols/walk.js";
import type { FunctionPlace, Gap, Place, UnresolvedSymbol } from "../types.js";
import { TooComplex } from "../values/conditions.js";
import { cellOf, derived, FROM_PARAMETER, unknown, type Value } from "../values/values.js";
import { lostCallGaps, mayBeWatched, type WatchedFunctions } from "./missed-calls.js";

/** One call of a sought function, with its arguments worked out. */
export interface Sighting {
  /** Null when it could not be determined, and for a plain route. */
  name: string | null;
  /** Where its name or path is written out. */
  place: Place;
  function: FunctionPlace;
  call: Span;
  /** The sought call itself, which a helper may hold. */
  target: Place & Span;
  /** Something it needs comes from the parameters of the function that the run started in. */
  dependsOnCaller: boolean;
}

export interface Quarry<T extends Sighting> {
  /** The sought functions. */
  names: ReadonlySet<string>;
  /** Functions that use one of these are run too, though they may call no sought function. */
  hints: readonly string[];
  gapKind: Gap["kind"];
  /** "registration" or "call", for notes. */
  noun: string;
  /** Whether this is the definition of a sought function, whose body is not the project's concern. */
  isSought(place: FunctionPlace): boolean;
  /** What two findings of one name have in common, when either overload of a helper may have made it. */
  agreement(first: T, second: T): T;
  meaningOf(call: Call, run: Run, inSight: FunctionPlace | null, found: T[]): Value | undefined;
}

export interface RootResult<T> {
  root: FunctionPlace;
  found: T[];
  gaps: Gap[];
  unresolved: UnresolvedSymbol[];
  entered: Set<string>;
}

const CALLS_PER_ROOT = 200_000;

export function gapAt(kind: Gap["kind"], { file, line }: Place, text: string): Gap {
  return { kind, file, line, message: `${file}:${line}: ${text}` };
}

/** Where `written`, the name or path of the current sought call, comes from. */
export function sightingOf(
  written: Value,
  needed: readonly (Value | undefined)[],
  call: Call,
  run: Run,
): Omit<Sighting, "name"> {
  const own = call.expression ?? run.statement;
  const span = ({ start, end, line }: Span): Span => ({ start, end, line });
  const target = { file: run.frame.file, ...span(own) };
  const dependsOnCaller =
    (derived([written, ...needed.filter((value) => value !== undefined)], null).origin & FROM_PARAMETER) !== 0;
  const site =
    (written.kind === "literal" || written.kind === "unknown") && written.site?.frame.active ? written.site : null;
  if (!site)
    return {
      place: { file: target.file, line: own.line },
      function: run.frame.function,
      call: span(own),
      target,
      dependsOnCaller,
    };
  let leading: Span = own;
  for (let frame: Frame = run.frame; frame !== site.frame && frame.entry; frame = frame.entry.caller)
    leading = frame.entry.call;
  return { place: site.place, function: site.function, call: span(site.call ?? leading), target, dependsOnCaller };
}

export class CallSearch<T extends Sighting> {
  /** Functions whose callers supply what a sought call needs. */
  readonly helpers = new Map<FunctionFacts, FunctionPlace>();
  private readonly helpersByName = new Map<string, FunctionPlace[]>();
  private readonly watched: WatchedFunctions;
  private readonly results = new Map<FunctionFacts, RootResult<T>>();

  constructor(
    private readonly quarry: Quarry<T>,
    private readonly environment: LinkEnvironment,
  ) {
    const { symbols } = environment;
    this.watched = {
      names: quarry.names,
      isTarget: quarry.isSought,
      helpersNamed: (name) => this.helpersByName.get(name) ?? [],
    };
    const pending = new Set([...quarry.names, ...quarry.hints].flatMap((name) => symbols.usersOf(name)));
    for (const root of pending) {
      pending.delete(root);
      if (quarry.isSought(root)) continue;
      const result =
        PRECISIONS.reduce<RootResult<T> | null>((done, precision) => done ?? this.runRoot(root, precision), null) ??
        this.tooIntricate(root);
      this.results.set(root.facts, result);
      if (this.helpers.has(root.facts) || !result.found.some((sighting) => sighting.dependsOnCaller)) continue;
      this.helpers.set(root.facts, root);
      addTo(this.helpersByName, root.facts.name, root);
      for (const caller of symbols.usersOf(root.facts.name)) pending.add(caller);
    }
  }

  get roots(): RootResult<T>[] {
    return [...this.results.values()].sort((a, b) =>
      a.root.file === b.root.file ? a.root.facts.start - b.root.facts.start : a.root.file < b.root.file ? -1 : 1,
    );
  }

  /** The helpers that some other function was seen to call. */
  calledHelpers(): Set<string> {
    return new Set(this.roots.flatMap(({ root, entered }) => [...entered].filter((key) => key !== functionKey(root))));
  }

  /** Callers of helpers may be in any file, and so may the users of a macro that holds a sought call. */
  unresolved(): UnresolvedSymbol[] {
    const { symbols } = this.environment;
    const uses = (name: string, from: string): UnresolvedSymbol => ({
      kind: "uses",
      name,
      owner: null,
      language: symbols.language,
      from,
    });
    const isLocal = ({ file, facts }: FunctionPlace): boolean =>
      symbols.language === "cpp" && facts.modifiers.includes("static") && !facts.inClass && /\.c\w+$/i.test(file);
    const unresolved = [...this.helpers.values()]
      .filter((helper) => !isLocal(helper))
      .map(({ file, facts }) => uses(facts.name, file));
    const telling = new Set([
      ...this.quarry.names,
      ...this.quarry.hints,
      ...this.helpersByName.keys(),
      "FHttpServerRequest",
    ]);
    const macros = [...symbols.files].flatMap(([file, facts]) =>
      /\.c\w+$/i.test(file) ? [] : facts.macros.map((macro) => ({ file, macro })),
    );
    for (let size = 0; size < telling.size; ) {
      size = telling.size;
      for (const { file, macro } of macros) {
        if (telling.has(macro.name) || !macro.body.match(/\w+/g)?.some((word) => telling.has(word))) continue;
        telling.add(macro.name);
        unresolved.push(uses(macro.name, file));
      }
    }
    return [...unresolved, ...this.roots.flatMap((result) => result.unresolved)];
  }

  gaps(): Gap[] {
    const { roots, watched, environment } = this;
    return [
      ...lostCallGaps(
        roots.map(({ root }) => root),
        watched,
        environment.symbols,
      ),
      ...roots.flatMap(({ gaps }) => gaps),
    ];
  }

  private runRoot(root: FunctionPlace, largestTest: number): RootResult<T> | null {
    const { quarry } = this;

    const result: RootResult<T> = { root, found: [], gaps: [], unresolved: [], entered: new Set() };
    const reached = new Set<CallExpression>();
    const doubts: { file: string; span: Span; why: string }[] = [];
    const isWatched = (call: CallExpression): boolean => {
      const name = nameOf(call.callee) ?? "";
      return quarry.names.has(name) || this.helpersByName.has(name);
    };
    const observer: Observer = {
      goal: "arguments",
      needsContents: true,
      isHelper: (place) => this.helpers.has(place.facts),
      onCall: (call) => void (isWatched(call) && reached.add(call)),
      onFunction: (place) => void result.entered.add(functionKey(place)),
      onNotFollowed: (span, why, at) => void doubts.push({ file: at.frame.file, span, why }),
      aroundOverloads(call, overloads, at) {
        const before = result.found.length;
        const [first = [], ...others] = overloads.map((runOverload) => {
          runOverload();
          return result.found.splice(before);
        });
        if (
          others.every(
            (other) => other.length === first.length && other.every(({ name }, index) => name === first[index]?.name),
          )
        )
          result.found.push(
            ...first.map((one, index) =>
              others.reduce((common, other) => quarry.agreement(common, other[index] as T), one),
            ),
          );
        else
          observer.onNotFollowed?.(
            call.expression ?? at.statement,
            `the overload of ${call.name} that is called could not be determined`,
            at,
          );
      },
      interceptCall: (call, inSight, at) => quarry.meaningOf(call, at, inSight, result.found),
    };
    const run = new Run(this.environment, ENGINE_MODELS, observer, root, CALLS_PER_ROOT);
    run.largestTest = largestTest;
    result.unresolved = run.unresolved;
    for (const { name, type } of root.facts.parameters) {
      run.scope.declare(
        name,
        cellOf(Object.assign(unknown(type.replace(/^params /, ""), name), { origin: FROM_PARAMETER }), type),
      );
    }
    try {
      execute(root.facts.body ?? [], run);
    } catch (error) {
      if (error instanceof TooComplex || error instanceof RangeError) return null;
      throw error;
    }
    for (const { file, span, why } of doubts) {
      // Inside a statement that is listed, it only concerns an argument.
      const isListed = result.found.some(
        ({ target }) => target.file === file && target.start >= span.start && target.end <= span.end,
      );
      if (!isListed) result.gaps.push(gapAt(quarry.gapKind, { file, line: span.line }, `${why}.`));
    }
    result.gaps.push(...this.unfollowed(root, (call) => isWatched(call) && !reached.has(call)));
    return result;
  }

  /** Calls that the run never came to, and sought functions that are passed around as values. */
  private unfollowed(root: FunctionPlace, isMissed: (call: CallExpression) => boolean): Gap[] {
    const { file, facts } = root;
    const { names, noun, gapKind } = this.quarry;
    const gaps: Gap[] = [];
    const callees = new Set<Expression>();
    let line = facts.line;
    walk([...facts.parameters.map((parameter) => parameter.default), ...(facts.body ?? [])], (node) => {
      if ("line" in node) line = node.line;
      const note = (why: string): void => void gaps.push(gapAt(gapKind, { file, line }, why));
      if (node.kind === "call") {
        callees.add(node.callee);
        if (nameOf(node.callee) === "nameof") for (const arg of node.args) callees.add(arg);
        if (isMissed(node) && this.mayCallWatched(root, [node]))
          note(`a ${noun} through ${nameOf(node.callee)} is never reached, so it is not listed.`);
      } else if (node.kind === "member" && names.has(node.name) && !callees.has(node))
        note(`${node.name} is passed around as a value, so a ${noun} through it is not listed.`);
    });
    return gaps;
  }

  private mayCallWatched(root: FunctionPlace, code: (Expression | Statement)[]): boolean {
    const types = new ExpressionTypes(root, this.environment.symbols);
    let offset = root.facts.start;
    return someNode(code, (node) => {
      if ("start" in node) offset = node.start;
      return (node.kind === "name" || node.kind === "member") && mayBeWatched(node, offset, types, this.watched);
    });
  }

  private tooIntricate(root: FunctionPlace): RootResult<T> {
    const { name, line, body, mentions } = root.facts;
    const matters = this.quarry.hints.some((hint) => mentions.includes(hint)) || this.mayCallWatched(root, body ?? []);
    const gap = gapAt(
      "lost-call",
      { file: root.file, line },
      `${name} is too complex to follow, so its RPCs are not listed.`,
    );
    return { root, found: [], gaps: matters ? [gap] : [], unresolved: [], entered: new Set() };
  }
}
