// Follows a stored callback, once the handler has returned, to the code that calls it.
import type { FunctionFacts } from "../../analyzers/facts.js";
import { isDefinition } from "../../analyzers/packed-facts.js";
import { containsCallback, holdsCallback, partsOf } from "../evaluator/callbacks.js";
import { callFunction } from "../evaluator/calls.js";
import { defer, runPostponed } from "../evaluator/deferred.js";
import { escapeValue } from "../evaluator/escape.js";
import { store, under } from "../evaluator/guarded-values.js";
import { classOf, fieldCell, unresolvedClasses } from "../evaluator/names.js";
import { implicitCall, type Run } from "../evaluator/run.js";
import { destroy, destructorsOf } from "../evaluator/scope-exit.js";
import type { LastingValue, StoredVariable } from "../evaluator/storage.js";
import { isFunction } from "../symbols/symbol-table.js";
import { lastPart, typeName } from "../symbols/type-names.js";
import type { FunctionPlace, Place } from "../types.js";
import { and, type Condition, given, NEVER, newAtom, or, overlap, unless } from "../values/conditions.js";
import { isFeasible } from "../values/feasibility.js";
import { derived, type Unknown, type Value } from "../values/values.js";
import { isSettled, noProgress } from "./completion.js";
import type { Exchange, Reply } from "./exchange.js";
import { dependsOnCaller, MAX_CALLER_DEPTH, readersOf, rivalsOf, usersOf } from "./readers.js";
import { ReplyShaper } from "./reply-shapes.js";

/** With more functions than this to evaluate for one variable, the reply is left unknown. */
const MAX_ROOTS = 60;

/** What evaluating one function did with the callback. */
interface Visit {
  root: FunctionPlace;
  replies: Reply[];
  entered: FunctionPlace[];
  /** Whether it called the callback or handed it on, and whether it can end without doing so. */
  usesCallback: boolean;
  mayWait: boolean;
}

export function followStoredCallbacks(exchange: Exchange, run: Run): void {
  exchange.inHandler = true;
  run.ended = NEVER;
  Object.assign(run.frame, { isBinding: false, isTailCall: false });
  runPostponed(run);
  const own = [...exchange.entered];
  // A task that was started before the callback was stored finds it there when it runs.
  if (run.storage.variables.size > 0)
    for (const { task, when } of exchange.earlierTasks.splice(0)) under(when, run, () => defer(task, run));
  const lasting = [...run.storage.lasting];
  for (const stored of run.storage.variables.values()) {
    const when = and(stored.when, holdsCallback(stored.cell.value));
    if (when !== NEVER) under(when, run, () => new Follower(exchange, stored.place, run).variable(stored, own));
  }
  for (const value of lasting) {
    const when = and(value.when, holdsCallback(value.cell.value));
    if (when !== NEVER) under(when, run, () => new Follower(exchange, value.place, run).lasting(value));
  }
}

function objectsIn(value: Value, found = new Set<Value>()): Unknown[] {
  if (found.has(value) || !containsCallback(value)) return [];
  found.add(value);
  const inner = partsOf(value).flatMap((part) => objectsIn(part.value, found));
  return value.kind === "unknown" && value.fields ? [value, ...inner] : inner;
}

class Follower {
  private readonly visits: Visit[] = [];

  constructor(
    private readonly exchange: Exchange,
    private readonly place: Place,
    private readonly run: Run,
  ) {}

  variable(stored: StoredVariable, own: FunctionPlace[]): void {
    const { exchange, run } = this;
    const { name } = stored.variable.facts;
    const rivals = rivalsOf(stored, own, run);
    const isUsedBy = (users: FunctionPlace[], { facts }: FunctionPlace): boolean =>
      users.some((user) => user.facts === facts || user.facts.mentions.includes(facts.name));
    const isForeign = (root: FunctionPlace): boolean => isUsedBy(rivals, root) && !isUsedBy(own, root);
    const readers = readersOf(stored.variable, run);
    const objects = objectsIn(stored.cell.value);
    const before = exchange.replies.filter(({ when }) => overlap(when, run.path));
    for (const object of objects) this.forgetChangingMembers(object);
    // One reader may fill in what another sends.
    if (objects.length > 0) {
      const undo = exchange.checkpoint();
      for (const reader of readers) this.visit(reader, undefined, false);
      this.visits.length = 0;
      undo();
    }
    for (const reader of readers) this.climb(reader, isForeign, 0);
    if (!this.hasSuccess()) for (const object of objects) this.methodsOf(object);
    if (rivals.length > 0) {
      const isOwn = ({ root }: Visit): boolean => isUsedBy(own, root) && !isUsedBy(rivals, root);
      this.dropOthersReplies(name, [...before, ...this.visits.filter(isOwn).flatMap(({ replies }) => replies)]);
    }
    this.conclude(stored.cell.value, name, before);
  }

  lasting({ cell: { value }, isOwned }: LastingValue): void {
    const { exchange, run } = this;
    const { completion } = exchange;
    const owner = classOf(value, run) ?? "";
    // A class with a base that is not scanned, such as a tickable object, may be called by the engine.
    const hasOtherCallers = run.symbols.missingClassesOf(owner).some((base) => base !== "TSharedFromThis");
    if (isOwned && !hasOtherCallers) {
      if (destructorsOf(value, run).length === 0) return;
      const { completed, handedOn } = completion.progress;
      const isInUse = or(completed, handedOn);
      under(unless(run.path, isInUse), run, () => run.path !== NEVER && this.destroyLast(value));
      return;
    }
    run.path = unless(run.path, completion.progress.completed);
    const before = exchange.replies.filter(({ when }) => overlap(when, run.path));
    if (run.path === NEVER) return;
    run.demand(value);
    for (const object of objectsIn(value)) {
      this.forgetChangingMembers(object);
      this.methodsOf(object);
    }
    this.conclude(value, lastPart(owner) || "a container or a static variable", before);
  }

  /** When its last owner lets go is not followed, so the destructor's reply proves no fault. */
  private destroyLast(object: Value): void {
    const { completion } = this.exchange;
    const outer = completion.progress;
    completion.progress = noProgress();
    destroy(object, this.run);
    outer.planned = or(outer.planned, isSettled(completion.progress));
    completion.progress = outer;
  }

  /** A member that any code assigns may have changed by the time that it is read. */
  private forgetChangingMembers(object: Unknown): void {
    const { run } = this;
    for (const { facts } of run.symbols.allFieldsOf(classOf(object, run), run.frame.file)) {
      const writers = run.symbols.writersOf(facts.name).filter((writer) => !this.isSetUp(writer.facts));
      const cell = writers.length > 0 ? fieldCell(object, facts.name, run) : undefined;
      if (cell && !run.models.isTrackedType(cell.type) && !containsCallback(cell.value))
        under(newAtom({ assumed: false }), run, () => store(cell, derived([cell.value], cell.type), run));
    }
  }

  /** Constructors and handlers assign the members of an object before it is stored. */
  private isSetUp({ name, scope, parameters }: FunctionFacts): boolean {
    return name === scope.at(-1) || parameters.some(({ type }) => typeName(type).name === "FHttpResultCallback");
  }

  /** Evaluates a reader, or in its place the callers that give it the reply. */
  private climb(reader: FunctionPlace, isForeign: (root: FunctionPlace) => boolean, depth: number): Visit[] {
    const known = this.visits.filter(({ root }) => root.facts === reader.facts);
    if (known.length > 0) return known;
    const callers = depth < MAX_CALLER_DEPTH && dependsOnCaller(reader, this.run) ? usersOf(reader, this.run) : [];
    if (callers.length === 0) return isForeign(reader) ? [] : [this.visit(reader)];
    const visits = callers.flatMap((caller) => this.climb(caller, isForeign, depth + 1));
    const isReached = ({ entered }: Visit): boolean => entered.some(({ facts }) => facts === reader.facts);
    // A caller that does not lead to it binds it to a delegate, or calls it in a way that is not followed.
    return visits.every(isReached) || isForeign(reader) ? visits : [...visits, this.visit(reader)];
  }

  /** The object's own methods, which the code that has it may call. */
  private methodsOf(object: Unknown): void {
    const { run } = this;
    const { symbols } = run;
    const owner = classOf(object, run);
    const methods = (owner ? symbols.lineageOf(owner) : []).flatMap((it) => symbols.membersOf(it).filter(isFunction));
    const names = new Set(
      [...(object.fields ?? [])].flatMap(([name, { value }]) => (containsCallback(value) ? name : [])),
    );
    for (const { facts } of methods)
      if (!isDefinition(facts)) run.unresolved.push(run.symbol("function", facts.name, facts.scope.at(-1)));
    const users = new Set<FunctionPlace>();
    for (const name of names)
      for (const method of methods.filter(
        ({ facts }) => facts.mentions.includes(name) && facts.name !== facts.scope.at(-1),
      )) {
        users.add(method);
        names.add(method.facts.name);
      }
    const isCalled = (method: FunctionPlace): boolean =>
      this.exchange.entered.some(({ facts }) => facts === method.facts) ||
      [...users].some((other) => other !== method && other.facts.mentions.includes(method.facts.name));
    for (const method of [...users].filter((it) => !dependsOnCaller(it, run) || !isCalled(it)))
      this.visit(method, object);
  }

  private visit(root: FunctionPlace, self?: Unknown, isReal = true): Visit {
    const { exchange, run } = this;
    const { completion } = exchange;
    const [replies, entered, outer] = [exchange.replies.length, exchange.entered.length, completion.progress];
    const [unresolved, undo] = [run.unresolved.length, exchange.checkpoint()];
    const isRun = newAtom({ assumed: false });
    const candidates = completion.candidates.length;
    completion.progress = noProgress();
    run.storage.taken = 0;
    const call = { ...implicitCall(root.facts.name, [], "kept"), receiver: self ? { value: self } : null };
    if (this.visits.length < MAX_ROOTS)
      under(isRun, run, () => callFunction({ definition: root, declaration: null }, call, run));
    else escapeValue({ value: { kind: "callback" } }, null, run);
    runPostponed(run);
    const settled = isSettled(completion.progress);
    completion.progress = outer;
    // To the other readers this one has not run, but its own faults are those of a run.
    for (const candidate of completion.candidates.slice(candidates)) candidate.when = given(isRun, candidate.when);
    const visit: Visit = {
      root,
      replies: exchange.replies.slice(replies),
      entered: exchange.entered.slice(entered),
      usesCallback: settled !== NEVER,
      mayWait: isFeasible(unless(run.path, given(isRun, settled))),
    };
    if (!visit.usesCallback || !isReal) {
      undo();
      run.unresolved.length = unresolved;
      run.unresolved.push(...unresolvedClasses(run.symbols.scopeOf(root), run));
    }
    this.visits.push(visit);
    return visit;
  }

  private hasSuccess(): boolean {
    return this.visits.some(({ replies }) => replies.some(({ success }) => success !== NEVER));
  }

  /** Where handlers share a variable, a success is this one's only if there is no other kind that could be. */
  private dropOthersReplies(name: string, own: Reply[]): void {
    const { exchange, run } = this;
    const shaper = new ReplyShaper(run);
    const kindOf = ({ body, success }: Reply): string =>
      JSON.stringify(body && shaper.body(body, success), (_, value) => (value instanceof Map ? [...value] : value));
    const successes = (replies: Reply[]): Reply[] => replies.filter(({ success }) => success !== NEVER);
    const others = successes(this.visits.flatMap(({ replies }) => replies)).filter((reply) => !own.includes(reply));
    const ownKinds = new Set(successes(own).map(kindOf));
    const doubtful = others.filter((reply) => !ownKinds.has(kindOf(reply)));
    if (doubtful.length === 0 || (ownKinds.size === 0 && new Set(doubtful.map(kindOf)).size === 1)) return;
    for (const reply of doubtful) Object.assign(reply, { when: unless(reply.when, reply.success), success: NEVER });
    exchange.markReplyUnknown(
      run.path,
      `Other handlers keep their callbacks in ${name} too, so it is not known which of the replies to it are this one's.`,
    );
  }

  private conclude(value: Value, holder: string, before: Reply[]): void {
    const { exchange, run, place } = this;
    const { completion } = exchange;
    const users = this.visits.filter(({ usesCallback }) => usesCallback);
    const doubt = (cause: "unread" | "timing", reason: string, when: Condition): void =>
      void completion.doubts.push({ ...place, cause, reason, when });
    const replies = [...before, ...users.flatMap((visit) => visit.replies)];
    const isShared = and(run.path, isSettled(completion.progress));
    doubt("timing", `The callback is kept in ${holder}, and other code calls it too.`, isShared);
    if (users.some(({ mayWait }) => mayWait))
      doubt("timing", `The callback waits in ${holder}, and the code that reads it need not reply.`, run.path);
    if (replies.every(({ success }) => success === NEVER) && !overlap(exchange.unknownReplyPaths, run.path)) {
      const count = exchange.replies.length;
      const tasks = [value, ...objectsIn(value)].flatMap((each) => [each, ...partsOf(each).map((part) => part.value)]);
      for (const task of new Set(tasks))
        if (/^(closure|delegate)$/.test(task.kind)) escapeValue({ value: task }, null, run);
      if (exchange.replies.length === count) {
        const what = users.length > 0 ? "no code that reports a success through it" : "no call of it";
        const note = `The callback is kept in ${holder}, and ${what} was found.`;
        exchange.markReplyUnknown(run.path, note);
        if (users.length === 0) doubt("unread", note, run.path);
      }
    }
    completion.progress.handedOn = or(completion.progress.handedOn, run.path);
  }
}
