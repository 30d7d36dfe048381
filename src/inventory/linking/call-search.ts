// Finds every call of some sought functions, through any helpers that stand between them and the names they get.

import type { CallExpression, Expression, FunctionFacts, Span } from "../../analyzers/facts.js";
import type { Observer } from "../evaluator/observer.js";
import { type Call, type Frame, type LinkEnvironment, PRECISIONS, Run } from "../evaluator/run.js";
import { execute } from "../evaluator/statements.js";
import { ENGINE_MODELS } from "../models/engine-models.js";
import { functionKey } from "../symbols/program.js";
import { nameOf, walk } from "../symbols/walk.js";
import type { FunctionPlace, Gap, Place, UnresolvedSymbol } from "../types.js";
import { TooComplex } from "../values/conditions.js";
import { cellOf, derived, FROM_PARAMETER, unknown, type Value } from "../values/values.js";

/** One call of a sought function, with its arguments worked out. */
export interface Sighting {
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
export function sightingOf(written: Value, needed: readonly (Value | undefined)[], call: Call, run: Run): Sighting {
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
  private readonly helperNames = new Set<string>();
  private readonly results = new Map<FunctionFacts, RootResult<T>>();

  constructor(
    private readonly quarry: Quarry<T>,
    private readonly environment: LinkEnvironment,
  ) {
    const { program } = environment;
    const pending = new Set([...quarry.names, ...quarry.hints].flatMap((name) => program.usersOf(name)));
    for (const root of pending) {
      pending.delete(root);
      if (quarry.isSought(root)) continue;
      const result =
        PRECISIONS.reduce<RootResult<T> | null>((done, precision) => done ?? this.runRoot(root, precision), null) ??
        this.tooIntricate(root);
      this.results.set(root.facts, result);
      if (this.helpers.has(root.facts) || !result.found.some((sighting) => sighting.dependsOnCaller)) continue;
      this.helpers.set(root.facts, root);
      this.helperNames.add(root.facts.name);
      for (const caller of program.usersOf(root.facts.name)) pending.add(caller);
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
    const { program } = this.environment;
    const uses = (name: string, from: string): UnresolvedSymbol => ({
      kind: "uses",
      name,
      owner: null,
      language: program.language,
      from,
    });
    const isLocal = ({ file, facts }: FunctionPlace): boolean =>
      program.language === "cpp" && facts.modifiers.includes("static") && !facts.inClass && /\.c\w+$/i.test(file);
    const unresolved = [...this.helpers.values()]
      .filter((helper) => !isLocal(helper))
      .map(({ file, facts }) => uses(facts.name, file));
    const telling = new Set([...this.quarry.names, ...this.quarry.hints, ...this.helperNames, "FHttpServerRequest"]);
    const macros = [...program.files].flatMap(([file, facts]) =>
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
    const lost = [...this.environment.program.files].flatMap(([file, facts]) =>
      facts.lostCalls
        .filter(
          ({ name }) => this.quarry.names.has(name) || this.helperNames.has(name) || this.isLocalLambda(file, name),
        )
        .map(({ name, line }) =>
          gapAt(
            "lost-call",
            { file, line },
            `a call of ${name} is in code that could not be parsed, so its RPC is not listed.`,
          ),
        ),
    );
    return [...lost, ...this.roots.flatMap((result) => result.gaps)];
  }

  private lambdaNames: Map<string, Set<string>> | undefined;

  /** A lambda that is declared beside sought calls may be a helper too. */
  private isLocalLambda(file: string, name: string): boolean {
    if (!this.lambdaNames) {
      this.lambdaNames = new Map();
      for (const { root } of this.results.values()) {
        const names = this.lambdaNames.get(root.file) ?? new Set();
        this.lambdaNames.set(root.file, names);
        for (const statement of root.facts.body ?? [])
          if (statement.kind === "declare" && statement.value?.kind === "lambda") names.add(statement.name);
      }
    }
    return this.lambdaNames.get(file)?.has(name) ?? false;
  }

  private runRoot(root: FunctionPlace, largestTest: number): RootResult<T> | null {
    const { quarry } = this;

    const result: RootResult<T> = { root, found: [], gaps: [], unresolved: [], entered: new Set() };
    const reached = new Set<CallExpression>();
    const doubts: { file: string; span: Span; why: string }[] = [];
    const isWatched = (call: CallExpression): boolean => {
      const name = nameOf(call.callee) ?? "";
      return quarry.names.has(name) || this.helperNames.has(name);
    };
    const observer: Observer = {
      goal: "arguments",
      needsContents: true,
      isHelper: (place) => this.helpers.has(place.facts),
      onCall: (call) => void (isWatched(call) && reached.add(call)),
      onFunction: (place) => void result.entered.add(functionKey(place)),
      onNotFollowed: (span, why, at) => void doubts.push({ file: at.frame.file, span, why }),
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
  private unfollowed({ file, facts }: FunctionPlace, isMissed: (call: CallExpression) => boolean): Gap[] {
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
        if (isMissed(node)) note(`a ${noun} through ${nameOf(node.callee)} is never reached, so it is not listed.`);
      } else if (node.kind === "member" && names.has(node.name) && !callees.has(node))
        note(`${node.name} is passed around as a value, so a ${noun} through it is not listed.`);
    });
    return gaps;
  }

  private tooIntricate(root: FunctionPlace): RootResult<T> {
    const gap = gapAt(
      "lost-call",
      { file: root.file, line: root.facts.line },
      `${root.facts.name} is too intricate to follow, so its RPCs are not listed.`,
    );
    return { root, found: [], gaps: [gap], unresolved: [], entered: new Set() };
  }
}
