// Calls that were not evaluated, because they did not parse or were never reached. Each counts only if it could mean a
// function that registers or sends.

import type { Expression, UnparsedCall } from "../../analyzers/facts.js";
import { isDefinition } from "../../analyzers/packed-facts.js";
import { mayInherit } from "../evaluator/dispatch.js";
import { ENGINE_MODELS } from "../models/engine-models.js";
import { isEngineType } from "../models/types.js";
import { ExpressionTypes, type Named } from "../symbols/expression-types.js";
import { hasModifier, inDerivedClasses, isExtension } from "../symbols/members.js";
import type { Resolver } from "../symbols/resolver.js";
import { initialiserAsFunction, isFunction, ownerOf } from "../symbols/symbol-table.js";
import { nameOf, someNode, walk } from "../symbols/walk.js";
import type { FunctionPlace, Gap } from "../types.js";
import { gapAt } from "./call-search.js";

/** The functions that a search is for, and the helpers that it has found. */
export interface WatchedFunctions {
  /** The engine's and the configured functions. They need no declaration. */
  names: ReadonlySet<string>;
  helpersNamed(name: string): readonly FunctionPlace[];
  isTarget(place: FunctionPlace): boolean;
}

/** Whether a name, at an offset in a function, may refer to a watched function. */
export function mayBeWatched(node: Named, offset: number, types: ExpressionTypes, watched: WatchedFunctions): boolean {
  const { symbols, method } = types;
  const name = nameOf(node) ?? "";
  const helpers = watched
    .helpersNamed(name)
    .filter((helper) => helper.file === method.file || !symbols.isFileLocal(helper));
  if (!watched.names.has(name) && helpers.length === 0) return false;
  const targets =
    types.targetsOf({ node, call: null, at: { start: offset, end: offset, line: 0 } })?.filter(isFunction) ?? [];
  const owner = types.receiverOf(node, offset)?.name;
  const isHelper = (target: FunctionPlace): boolean =>
    helpers.some((helper) => symbols.scopeOf(helper) === symbols.scopeOf(target));
  if (targets.some((target) => watched.isTarget(target) || isHelper(target))) return true;
  // An override, or an extension method, of the same name is no reason to rule out the others.
  const isDispatched = node.kind === "member" || !node.name.includes("::");
  if (owner && isDispatched && inDerivedClasses(symbols, helpers, owner).length > 0 && targets.every(isOverridable))
    return true;
  if (targets.length > 0 && owner !== undefined) return false;
  if (watched.names.has(name)) return true;
  if (owner === undefined) {
    const qualifier = node.kind === "member" ? nameOf(node.object) : null;
    const needsClassName = (helper: FunctionPlace): boolean =>
      symbols.language === "csharp" && hasModifier(helper, /^static$/) && !isExtension(helper);
    return helpers.some((helper) =>
      needsClassName(helper) ? qualifier === ownerOf(helper.facts) : symbols.isClass(symbols.scopeOf(helper)),
    );
  }
  for (const missing of owner ? symbols.missingClassesOf(owner) : [])
    if (!isEngineType(missing)) symbols.confirm("type", missing, method.file);
  return helpers.some((helper) => isExtension(helper) || mayInherit(owner, helper, symbols, ENGINE_MODELS));
}

const isOverridable = (place: FunctionPlace): boolean =>
  hasModifier(place, /^(virtual|abstract|override)$/) || !isDefinition(place.facts);

/** The expression that the text before an unparsed call's brackets would have been. */
function calleeOf({ name, prefix }: UnparsedCall): Named {
  const [root = "", ...members] = `${prefix}${name}`.split(/\??\.|->/);
  const first: Expression = /^\w/.test(root) ? { kind: "name", name: root } : { kind: "opaque", parts: [] };
  if (members.length === 0 && first.kind === "opaque") return { kind: "member", object: first, name };
  return members.reduce<Expression>(
    (object, member) => ({ kind: "member", object, name: member.replace(/^.*::/, "") }),
    first,
  ) as Named;
}

/** The names of a function's local lambdas that lead to a watched function. */
function watchedLambdas({ facts }: FunctionPlace, watched: WatchedFunctions): Set<string> {
  const lambdas = new Set<string>();
  const isWatched = (name: string): boolean =>
    watched.names.has(name) || watched.helpersNamed(name).length > 0 || lambdas.has(name);
  walk(facts.body ?? [], (node) => {
    if (node.kind !== "declare" || node.value?.kind !== "lambda") return;
    if (
      someNode(
        [node.value],
        (inner) => (inner.kind === "name" || inner.kind === "member") && isWatched(nameOf(inner) ?? ""),
      )
    )
      lambdas.add(node.name);
  });
  return lambdas;
}

/** `roots` are the functions that use a watched name. */
export function lostCallGaps(roots: FunctionPlace[], watched: WatchedFunctions, symbols: Resolver): Gap[] {
  return [...symbols.files].flatMap(([file, { unparsedCalls, functions }]) => {
    if (unparsedCalls.length === 0) return [];
    const lambdas = new Map(
      roots.filter((root) => root.file === file).map((root) => [root.facts, watchedLambdas(root, watched)]),
    );
    const isLost = (call: UnparsedCall): boolean => {
      const { name, prefix, start } = call;
      const lambdaOwners = prefix ? [] : [...lambdas].filter(([, names]) => names.has(name));
      if (
        call.isDeclaration ||
        (!watched.names.has(name) && watched.helpersNamed(name).length + lambdaOwners.length === 0)
      )
        return false;
      const around = functions.findLast((facts) => facts.start <= start && start < facts.end);
      // After a syntax error, a function may swallow the ones below it.
      const isReliable =
        around &&
        !unparsedCalls.some((other) => other.isDeclaration && around.start < other.start && other.start < start);
      if (!isReliable && /^($|(this|base|Super|ThisClass)\b)/.test(prefix)) return true;
      if (lambdaOwners.some(([facts]) => facts.start === around?.start)) return true;
      const outside = initialiserAsFunction({
        file,
        facts: {
          name: "",
          scope: [],
          type: "",
          modifiers: [],
          inClass: false,
          mentions: [],
          start,
          end: start,
          line: call.line,
        },
      });
      return mayBeWatched(
        calleeOf(call),
        start,
        new ExpressionTypes(isReliable ? { file, facts: around } : outside, symbols),
        watched,
      );
    };
    return unparsedCalls
      .filter(isLost)
      .map(({ name, line }) =>
        gapAt(
          "lost-call",
          { file, line },
          `a call of ${name} is in code that could not be parsed, so its RPC is not listed.`,
        ),
      );
  });
}
