// Picks the template for a new wrapper: the nearest kind that the project has, adapted, else Gauntlet's own call.

import type { VariableFacts } from "../../analyzers/facts.js";
import { ownerOf } from "../../inventory/symbols/program.js";
import { typeName } from "../../inventory/symbols/type-names.js";
import type { Wrapper } from "../../inventory/types.js";
import { WRAPPER_FORMS } from "../conventions/wrapper-form.js";
import type { WrapperKind } from "../conventions/wrapper-kind.js";
import type { Survey } from "../project-index.js";
import { adapted } from "./adapt.js";
import { bareCallOf } from "./bare-call.js";
import type { Library } from "./library.js";
import { namesUsedIn } from "./names-used.js";
import type { Setting } from "./setting.js";

function distance(from: WrapperKind, to: WrapperKind): number {
  const sending = from.sends === to.sends ? 0 : to.sends === "bare" ? 3 : from.sends === "bare" ? 5 : 4;
  return sending + (from.typed === to.typed ? 0 : to.typed ? 6 : 2) + (from.async === to.async ? 0 : to.async ? 3 : 1);
}

/** Whether an example's template would compile in another class. */
function carriesOver(form: string, { method }: Wrapper, library: Library, { csharp }: Survey): boolean {
  const owner = ownerOf(method.facts) ?? "";
  const parts = csharp.classesNamed(library.facts.name);
  const isStaticClass = parts.some(({ facts }) => facts.modifiers.includes("static"));
  if (isStaticClass ? !method.facts.modifiers.includes("static") : form.includes("(this ")) return false;
  if (owner === library.facts.name) return true;
  if (method.facts.returnType === owner) return false;
  const inherited = csharp.lineageOf(library.facts.name).names;
  const { names, unseen } = csharp.lineageOf(owner);
  // A base class that is out of sight may supply any name.
  if (unseen.some((base) => !inherited.includes(base) && !/^I[A-Z]/.test(base))) return false;
  return [...namesUsedIn(form.replace(/\{\w+\}/g, " "))].every((word) =>
    [...csharp.functionsNamed(word), ...csharp.variablesNamed(word), ...csharp.classesNamed(word)].every(
      ({ facts }) => {
        const home = ownerOf(facts) ?? "";
        const isHandedDown = facts.modifiers.some((it) => /^(public|protected|internal)$/.test(it));
        return !names.includes(home) || (inherited.includes(home) && isHandedDown);
      },
    ),
  );
}

/** A field or property of the library, or of a class above it, that holds the target. */
function heldTarget(library: Library, { csharp }: Survey): VariableFacts | undefined {
  const { names } = csharp.lineageOf(library.facts.name);
  const mentioned = library.wrappers.flatMap(({ method }) => method.facts.mentions);
  const held = [...csharp.files.values()]
    .flatMap(({ variables }) => variables)
    .filter((it) => typeName(it.type).name === "RpcTarget" && names.includes(ownerOf(it) ?? ""));
  return held.find(({ name }) => mentioned.includes(name)) ?? held.find((it) => ownerOf(it) === library.facts.name);
}

/** Gauntlet's own call, on the target that the library's wrappers take or hold if that is one of Gauntlet's. */
function plainForm({ library, circles, setting }: WrapperNeeds, async: boolean, survey: Survey): string {
  const [own, any] = [library.wrappers, circles.flat()].map((wrappers) =>
    wrappers.flatMap(({ method }) => method.facts.parameters).find(({ type }) => type === "RpcTarget"),
  );
  const field = own ? undefined : heldTarget(library, survey);
  const isInstance = field
    ? !field.modifiers.includes("static")
    : library.wrappers.length > 0 && library.wrappers.every(({ method }) => !method.facts.modifiers.includes("static"));
  const target = field?.name ?? any?.name ?? setting.local("Target");
  const first = field ? "" : `${own?.receiver ? "this " : ""}RpcTarget ${target}, `;
  const returns = async ? "async Task<HttpResponseMessage>" : "HttpResponseMessage";
  const call = async
    ? `await RpcExecutor.CallRpcAsync(${target}, {name}, new Dictionary<string, object>())`
    : `RpcExecutor.CallRpc(${target}, {name})`;
  const head = `public ${isInstance ? "" : "static "}${returns} {method}(${first}{each}{parameter}{end})`;
  return setting.block(head, `return ${call};`);
}

export interface WrapperNeeds {
  kind: WrapperKind;
  library: Library;
  /** The library's wrappers, and the project's. */
  circles: Wrapper[][];
  setting: Setting;
  plain: boolean;
}

export interface WrapperTemplate {
  form: string;
  /** The wrapper that it is made from, if any. */
  model?: Wrapper;
}

interface Example extends WrapperTemplate {
  kind: WrapperKind;
}

/** The nearest first: each circle's habits, then its calls alone. */
function* examplesFor({ kind, library, circles, setting }: WrapperNeeds, survey: Survey): Generator<Example> {
  const byDistance = (a: { kind: WrapperKind }, b: { kind: WrapperKind }): number =>
    distance(a.kind, kind) - distance(b.kind, kind);
  for (const circle of circles) {
    for (const convention of WRAPPER_FORMS.toSorted(byDistance)) {
      const fitting = circle.filter((example) => {
        const form = survey.observe(convention, example);
        return typeof form === "string" && carriesOver(form, example, library, survey);
      });
      const form = survey.habit(convention, fitting);
      const model = fitting.find((example) => survey.observe(convention, example) === form);
      if (form) yield { form, model, kind: convention.kind };
    }
    const calls = circle.flatMap((model) => {
      const call = bareCallOf(model, setting, survey);
      return call && carriesOver(call.form, model, library, survey) ? [{ ...call, model }] : [];
    });
    yield* calls.sort(byDistance);
  }
}

export function wrapperTemplate(needs: WrapperNeeds, survey: Survey): WrapperTemplate {
  const { kind, circles, setting, plain } = needs;
  const firstAdapted = (to: WrapperKind): WrapperTemplate | null => {
    for (const { form: example, model, kind: from } of plain ? [] : examplesFor(needs, survey)) {
      // A studio's own client picks the transport itself.
      const shown = from.sends === "query" ? "query" : "body";
      const sends = model?.transport === null && to.sends !== "bare" ? shown : to.sends;
      const form = adapted(example, from, { ...to, sends }, setting);
      if (form) return { form, model };
    }
    return null;
  };
  // It is the only way to the game, even if nothing shows how it returns a reply.
  const nearest = circles.find((circle) => circle.length > 0) ?? [];
  const hasOwnClient = nearest.length > 0 && nearest.every(({ transport }) => transport === null);
  const learnt = firstAdapted(kind) ?? (kind.typed && hasOwnClient ? firstAdapted({ ...kind, typed: false }) : null);
  if (learnt) return learnt;
  const async = kind.async && kind.sends !== "query" && survey.wrappers.some(({ via }) => via === "CallRpcAsync");
  const form = plainForm(needs, async, survey);
  return { form: adapted(form, { sends: "bare", async, typed: false }, kind, setting) ?? form };
}
