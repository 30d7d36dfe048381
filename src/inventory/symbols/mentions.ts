// Where a function uses each name, and which local variables are in scope there.
import type { CallExpression, Expression, Span } from "../../analyzers/facts.js";
import { addTo } from "../../workspace/collections.js";
import type { FunctionPlace } from "../types.js";
import type { Resolver } from "./resolver.js";
import { lastPart } from "./type-names.js";
import { nameOf, walk } from "./walk.js";

export interface Mention {
  node: Expression & { kind: "name" | "member" | "construct" };
  /** Null for a method group, a property or a construction. */
  call: CallExpression | null;
  /** The call, or else the statement or call that it follows. */
  at: Span;
}

export interface Local {
  /** As written; may be `var`. */
  type: string;
  /** Where its declaration starts, and where its block ends. */
  start: number;
  end: number;
  value?: Expression;
  /** The collection that `foreach` takes it from. */
  itemOf?: Expression;
  /** For a lambda's parameter: the call that the lambda is given to. */
  passedTo?: { call: CallExpression; argument: number; parameter: number };
}

export class Mentions {
  readonly byName = new Map<string, Mention[]>();
  readonly assigned = new Set<string>();
  private readonly locals = new Map<string, Local[]>();

  constructor(place: FunctionPlace, symbols: Resolver) {
    const method = place.facts;
    const { start, end } = method;
    for (const { name, type } of method.parameters) addTo(this.locals, name, { type, start, end });
    const calls = new Map<Expression, CallExpression>();
    const receivers = new Map<Expression, CallExpression>();
    const blocks: Span[] = [];
    let at: Span = method;
    walk(method.body ?? [], (node) => {
      if ("start" in node) at = node;
      const block = (): Span => blocks.findLast((it) => it.start <= at.start && at.end <= it.end) ?? method;
      const declare = (name: string, local: Partial<Local>): void =>
        addTo(this.locals, name, { type: "var", start: at.start, end: block().end, ...local });
      if ("body" in node || node.kind === "switch" || (node.kind === "if" && !node.preprocessor)) blocks.push(node);
      switch (node.kind) {
        case "call":
          calls.set(node.callee, node);
          for (const arg of node.args) if (arg.kind === "lambda") receivers.set(arg, node);
          break;
        case "name":
        case "member":
          addTo(this.byName, nameOf(node) ?? "", { node, call: calls.get(node) ?? null, at: calls.get(node) ?? at });
          break;
        case "construct":
          addTo(this.byName, lastPart(symbols.typeNamed(node.type, place)), { node, call: null, at });
          break;
        case "assign":
          if (node.target.kind === "name") this.assigned.add(node.target.name);
          break;
        case "declare": {
          const { name, type, value } = node;
          // A local function can be called above the place where it is written.
          declare(name, { type, value, ...(value?.kind === "lambda" && { start: block().start }) });
          if (value?.kind === "construct" && value.type === "") {
            addTo(this.byName, lastPart(symbols.typeNamed(type, place)), { node: { ...value, type }, call: null, at });
          }
          break;
        }
        case "each":
          for (const name of node.names)
            declare(name, node.names.length > 1 ? {} : { type: node.type, itemOf: node.range });
          break;
        case "lambda": {
          const call = receivers.get(node);
          for (const [parameter, { name, type }] of node.parameters.entries()) {
            declare(name, { type, passedTo: call && { call, argument: call.args.indexOf(node), parameter } });
          }
          break;
        }
      }
    });
  }

  /** The local or parameter that a name means at an offset. */
  localAt(name: string, offset: number): Local | undefined {
    return this.locals.get(name)?.findLast(({ start, end }) => start <= offset && offset < end);
  }
}
