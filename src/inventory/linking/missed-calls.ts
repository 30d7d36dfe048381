// Calls that were not evaluated, because they did not parse or were never reached. Each counts only if it could mean a
// function that registers or sends.
import type { Expression, FileFacts, FunctionFacts, Statement, UnparsedCall } from "../../analyzers/facts.js";
import { mayInherit } from "../evaluator/dispatch.js";
import { ENGINE_MODELS } from "../models/engine-models.js";
import { ExpressionTypes, type Named } from "../symbols/expression-types.js";
import { isExtension, type Resolver } from "../symbols/resolver.js";
import { hasModifier, isFunction, ownerOf } from "../symbols/symbol-table.js";
import { nameOf, someNode, walk } from "../symbols/walk.js";
import type { FunctionPlace } from "../types.js";
import type { FoundCall, SearchTarget } from "./call-search.js";

/** The functions that a search is for, and the helpers that it has found. */
export class WatchedFunctions {
  readonly helpers = new Map<string, FunctionPlace[]>();

  constructor(
    private readonly target: Pick<SearchTarget<FoundCall>, "names" | "isTarget">,
    private readonly symbols: Resolver,
  ) {}

  has(name: string | null): boolean {
    return name !== null && (this.target.names.has(name) || this.helpers.has(name));
  }

  /** Whether any name in this part of a function may refer to a watched function. */
  mayBeUsedIn(place: FunctionPlace, code: (Expression | Statement)[], start = place.facts.start): boolean {
    const types = new ExpressionTypes(place, this.symbols);
    let offset = start;
    return someNode(code, (node) => {
      if ("start" in node) offset = node.start;
      return (
        (node.kind === "name" || node.kind === "member") &&
        this.has(nameOf(node)) &&
        !(node.kind === "name" && types.mentions.localAt(node.name, offset)) &&
        this.mayBeMeant(node, offset, types)
      );
    });
  }

  private mayBeMeant(node: Named, start: number, types: ExpressionTypes): boolean {
    const { symbols, target } = this;
    const { file } = types.method;
    const name = nameOf(node) ?? "";
    const helpers = (this.helpers.get(name) ?? []).filter(
      (helper) => helper.file === file || !symbols.isFileLocal(helper),
    );
    const owner = types.receiverOf(node, start)?.name;
    const found = types.targetsOf({ node, call: null, at: { start, end: start, line: 0 } })?.filter(isFunction) ?? [];
    const classes = owner ?? symbols.scopeOf(types.method);
    for (const missing of classes ? symbols.missingClassesOf(classes) : []) symbols.confirm("type", missing, file);
    const helperOwners = helpers.map((helper) => symbols.scopeOf(helper));
    if (found.some((place) => target.isTarget(place) || helperOwners.includes(symbols.scopeOf(place)))) return true;
    if (found.length > 0 && owner !== undefined) return false;
    if (target.names.has(name)) return true;
    if (owner === undefined) {
      // On an object of unknown type, it may be any method but a static one of C#, which needs its class's name.
      return helpers.some((helper) =>
        symbols.language === "csharp" && hasModifier(helper, /^static$/) && !isExtension(helper)
          ? node.kind === "member" && nameOf(node.object) === ownerOf(helper.facts)
          : symbols.isClass(symbols.scopeOf(helper)),
      );
    }
    if (node.kind === "member" && helperOwners.some((it) => symbols.lineageOf(it).indexOf(owner) > 0)) return true;
    return helpers.some((helper) => isExtension(helper) || mayInherit(owner, helper, symbols, ENGINE_MODELS));
  }

  /** The names of a function's local lambdas that lead to a watched function. */
  private lambdasIn({ facts }: FunctionPlace): Set<string> {
    const lambdas = new Set<string>();
    const isWatched = (node: Expression | Statement): boolean =>
      (node.kind === "name" || node.kind === "member") && (this.has(nameOf(node)) || lambdas.has(node.name));
    walk(facts.body ?? [], (node) => {
      if (node.kind === "declare" && node.value?.kind === "lambda" && someNode([node.value], isWatched))
        lambdas.add(node.name);
    });
    return lambdas;
  }

  /** The unparsed calls of a file that may be to a watched function. `roots` are its functions that use one. */
  lostCallsIn(file: string, { unparsedCalls, functions }: FileFacts, roots: FunctionPlace[]): UnparsedCall[] {
    const lambdas = unparsedCalls.length > 0 ? roots.map((root) => ({ ...root, names: this.lambdasIn(root) })) : [];
    return unparsedCalls.filter((call) => {
      const { name, prefix, start } = call;
      const lambdaOwners = prefix ? [] : lambdas.filter(({ names }) => names.has(name));
      if (call.isDeclaration || (!this.has(name) && lambdaOwners.length === 0)) return false;
      // After a syntax error, a function may swallow the ones below it.
      const head = unparsedCalls.findLast((other) => other.isDeclaration && other.start < start)?.start ?? -1;
      const around = functions.findLast((facts) => head <= facts.start && facts.start <= start && start < facts.end);
      if (!around && /^($|(this|base|Super|ThisClass)\b)/.test(prefix)) return true;
      if (lambdaOwners.some(({ facts }) => facts.start === around?.start)) return true;
      // After a macro, a call parses as a local variable of its own name, so locals cannot hide a bare name.
      const facts = around ? (prefix ? around : { ...around, body: [] }) : { ...UNKNOWN_FUNCTION, start };
      return this.mayBeUsedIn({ file, facts }, [calleeOf(call)], start);
    });
  }
}

const UNKNOWN_FUNCTION: FunctionFacts = {
  name: "",
  scope: [],
  returnType: "",
  parameters: [],
  modifiers: [],
  inClass: false,
  body: [],
  mentions: [],
  start: 0,
  end: 0,
  line: 0,
};

/** The expression that the text before an unparsed call's brackets would have been. */
function calleeOf({ name, prefix }: UnparsedCall): Expression {
  const [root = "", ...members] = `${prefix}${name}`.split(/\??\.|->|(?<=^\W)::/);
  const first: Expression = /^\w/.test(root) ? { kind: "name", name: root } : { kind: "opaque", parts: [] };
  return members.reduce<Expression>(
    (object, member) => ({ kind: "member", object, name: member.replace(/^.*::/, "") }),
    first,
  );
}
