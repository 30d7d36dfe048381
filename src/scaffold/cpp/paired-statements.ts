// Statements that a class repeats for each RPC besides the hook, such as the one that unregisters the route.

import type { Statement } from "../../analyzers/facts.js";
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { constantUses } from "../conventions/hook-form.js";
import type { ProjectIndex } from "../project-index.js";
import { nodesOf } from "../statements.js";
import { contains } from "../text/code.js";
import { type InsertionPoint, pointAfter } from "../text/insertion-points.js";

export interface PairedStatement {
  /** With `{rpc}` for the name. */
  form: string;
  /** After the same statement of the last hook. */
  point: InsertionPoint;
  /** Whether it follows the hook. Otherwise it is in another function. */
  followsHook: boolean;
}

/** The calls in a function, other than the hook, that contain the hook's name. Keyed by template. */
function mentionsOf(hook: Hook, place: FunctionPlace, project: ProjectIndex): Map<string, Statement> {
  const code = project.code(place.file);
  const [{ call }] = constantUses(hook, project);
  const mentions = new Map<string, Statement>();
  for (const node of nodesOf(place.facts.body, "expression").filter(({ value }) => value.kind === "call")) {
    const [name, other] = code.literalsIn(node);
    const isHook = place.file === hook.registeredIn.file && (contains(call, node) || contains(node, hook.call));
    const isAlone = code.text.slice(code.lineStart(node.start), node.start).trim() === "";
    if (name?.value === hook.name && !other && !isHook && isAlone)
      mentions.set(code.excerpt(node, [{ ...name, text: '"{rpc}"' }]), node);
  }
  return mentions;
}

/** Those that every hook of an example's function has: after the hook, or in a function that unregisters routes. */
export function pairedStatementsOf(example: Hook | undefined, project: ProjectIndex): PairedStatement[] {
  if (!example) return [];
  const registerFn = example.registeredIn;
  const hooks = project.hooksIn(registerFn);
  const last = hooks.at(-1) ?? example;
  const cleanups = project.cpp.usersOf("CleanUpRoute").filter(({ facts }) => facts !== registerFn.facts);
  return [registerFn, ...cleanups].flatMap((place) => {
    const followsHook = place === registerFn;
    const isShared = (form: string): boolean => hooks.every((hook) => mentionsOf(hook, place, project).has(form));
    const code = project.code(place.file);
    return [...mentionsOf(last, place, project)]
      .filter(([form, { start }]) => (!followsHook || start > last.call.start) && isShared(form))
      .map(([form, statement]) => ({ form, point: pointAfter(code, statement, false), followsHook }));
  });
}
