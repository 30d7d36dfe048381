// Statements that a class repeats for each of its RPCs beside the hook, such as the one that takes the route down.
import type { Statement } from "../../analyzers/facts.js";
import { walk } from "../../inventory/symbols/walk.js";
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { constantUses } from "../conventions/hook-form.js";
import type { Survey } from "../project-index.js";
import { holds } from "../text/code.js";
import { type Spot, spotAfter } from "../text/insertion-points.js";

export interface Companion {
  /** With `{rpc}` for the name. */
  form: string;
  /** After the last hook's own. */
  spot: Spot;
  /** Whether it follows the hook, rather than standing in another function. */
  trails: boolean;
}

/** The calls in a function that spell a hook's name and are no part of the hook, by their template. */
function mentionsOf(hook: Hook, place: FunctionPlace, survey: Survey): Map<string, Statement> {
  const code = survey.code(place.file);
  const [{ call }] = constantUses(hook, survey);
  const mentions = new Map<string, Statement>();
  walk(place.facts.body ?? [], (node) => {
    if (node.kind !== "expression" || node.value.kind !== "call") return;
    const [name, other] = code.literalsIn(node);
    const isHook = place.file === hook.registeredIn.file && (holds(call, node) || holds(node, hook.call));
    const isAlone = code.text.slice(code.lineStart(node.start), node.start).trim() === "";
    if (name?.value === hook.name && !other && !isHook && isAlone)
      mentions.set(code.excerpt(node, [{ ...name, text: '"{rpc}"' }]), node);
  });
  return mentions;
}

/** Those that every hook of an example's function has: after it, or in a function that takes routes down. */
export function companionsOf(example: Hook | undefined, survey: Survey): Companion[] {
  if (!example) return [];
  const holder = example.registeredIn;
  const hooks = survey.hooksIn(holder);
  const last = hooks.at(-1) ?? example;
  const undoers = survey.cpp.usersOf("CleanUpRoute").filter(({ facts }) => facts !== holder.facts);
  return [holder, ...undoers].flatMap((place) => {
    const trails = place === holder;
    const isShared = (form: string): boolean => hooks.every((hook) => mentionsOf(hook, place, survey).has(form));
    return [...mentionsOf(last, place, survey)]
      .filter(([form, { start }]) => (!trails || start > last.call.start) && isShared(form))
      .map(([form, statement]) => ({ form, spot: spotAfter(survey.code(place.file), statement, false), trails }));
  });
}
