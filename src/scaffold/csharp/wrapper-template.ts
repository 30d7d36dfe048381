// Picks the template for a new wrapper: the nearest kind that the project has, adapted, else Gauntlet's own call.
import type { VariableFacts } from "../../analyzers/facts.js";
import { isVariable, type Member } from "../../inventory/symbols/symbol-table.js";
import { isUnresolved, lastPart, typeName } from "../../inventory/symbols/type-names.js";
import type { ClassPlace, Wrapper } from "../../inventory/types.js";
import { sentName } from "../conventions/wrapper-arguments.js";
import { WRAPPER_FORMS } from "../conventions/wrapper-form.js";
import { isTyped, kindOfWrapper, type WrapperKind } from "../conventions/wrapper-kind.js";
import type { Job } from "../job.js";
import type { ProjectIndex } from "../project-index.js";
import { localsOf } from "../statements.js";
import { contains, type TextEdit } from "../text/code.js";
import { adapted } from "./adapt.js";
import type { LibraryClass } from "./library.js";
import type { LibraryStyle } from "./library-style.js";
import { namesUsedInForm } from "./names-used.js";

function distance(from: WrapperKind, to: WrapperKind): number {
  const transportCost = from.sends === to.sends ? 0 : to.sends === "bare" ? 3 : from.sends === "bare" ? 5 : 4;
  const replyCost = from.typed === to.typed ? 0 : to.typed ? 6 : 2;
  return transportCost + replyCost + (from.async === to.async ? 0 : to.async ? 3 : 1);
}

/** Whether an example's template would compile in another class. */
function compilesIn(form: string, { method }: Wrapper, library: LibraryClass, { csharp }: ProjectIndex): boolean {
  const [owner, target] = [csharp.scopeOf(method), csharp.fullNameOf(library)];
  const parts = csharp.partsOf(target);
  const isStaticClass = parts.some(({ facts }) => facts.modifiers.includes("static"));
  if (isStaticClass ? !method.facts.modifiers.includes("static") : form.includes("(this ")) return false;
  if (owner === target) return true;
  if (method.facts.returnType === lastPart(owner)) return false;
  const inherited = csharp.lineageOf(target);
  const names = csharp.lineageOf(owner);
  // A base class outside the scanned folders may supply any name.
  if (names.some((base) => isUnresolved(base) && !inherited.includes(base) && !/^I[A-Z]/.test(lastPart(base))))
    return false;
  const isUsable = ({ file, facts }: Member | ClassPlace): boolean => {
    const declaredIn = csharp.scopeOf({ file, facts });
    const isAccessible = facts.modifiers.some((it) => /^(public|protected|internal)$/.test(it));
    return !names.includes(declaredIn) || (inherited.includes(declaredIn) && isAccessible);
  };
  return [...namesUsedInForm(form)].every((word) =>
    [...csharp.functionsNamed(word), ...csharp.variablesNamed(word), ...csharp.classesNamed(word)].every(isUsable),
  );
}

/** A field or property of the library, or of a base class, that holds the target. */
function heldTarget(library: LibraryClass, { csharp }: ProjectIndex): VariableFacts | undefined {
  const names = csharp.lineageOf(csharp.fullNameOf(library));
  const mentioned = library.wrappers.flatMap(({ method }) => method.facts.mentions);
  const held = names
    .map((name) =>
      csharp
        .membersOf(name)
        .filter(isVariable)
        .map(({ facts }) => facts),
    )
    .map((fields) => fields.filter(({ type }) => typeName(type).name === "RpcTarget"));
  return held.flat().find(({ name }) => mentioned.includes(name)) ?? held[0]?.[0];
}

/** Gauntlet's own call, on the `RpcTarget` that the library's wrappers take or hold, if any. */
function plainForm({ library, tiers, style }: WrapperSpec, async: boolean, project: ProjectIndex): string {
  const [own, any] = [library.wrappers, tiers.flat()].map((wrappers) =>
    wrappers.flatMap(({ method }) => method.facts.parameters).find(({ type }) => type === "RpcTarget"),
  );
  const field = own ? undefined : heldTarget(library, project);
  const isInstance = field
    ? !field.modifiers.includes("static")
    : library.wrappers.length > 0 && library.wrappers.every(({ method }) => !method.facts.modifiers.includes("static"));
  const target = field?.name ?? any?.name ?? style.local("Target");
  const first = field ? "" : `${own?.receiver ? "this " : ""}RpcTarget ${target}, `;
  const returns = async ? "async Task<HttpResponseMessage>" : "HttpResponseMessage";
  const call = async
    ? `await RpcExecutor.CallRpcAsync(${target}, {name}, new Dictionary<string, object>())`
    : `RpcExecutor.CallRpc(${target}, {name})`;
  const head = `public ${isInstance ? "" : "static "}${returns} {method}(${first}{each}{parameter}{end})`;
  return style.block(head, `return ${call};`);
}

export interface WrapperSpec {
  job: Job;
  kind: WrapperKind;
  library: LibraryClass;
  /** The library's wrappers, and the project's. */
  tiers: Wrapper[][];
  style: LibraryStyle;
}

interface WrapperTemplate {
  form: string;
  /** The wrapper that it is made from, if any. */
  model?: Wrapper;
}

interface WrapperExample extends WrapperTemplate {
  kind: WrapperKind;
}

/**
 * Copies only a wrapper's call, for when the rest of it is not reusable. Null for Gauntlet's own call, and for a call
 * that needs its method's locals.
 */
function callOnlyForm(wrapper: Wrapper, { block }: LibraryStyle, project: ProjectIndex): WrapperExample | null {
  const { method, call, async } = wrapper;
  const code = project.code(method.file);
  const [list, name] = [code.bracketTo(call.end), sentName(wrapper, project)];
  if (!list || !name || !contains(list, name) || /^(Gauntlet\.)?RpcExecutor\b/.test(code.at(call))) return null;
  const { sends } = kindOfWrapper(wrapper, project);
  const edits: TextEdit[] = [{ ...name, text: "{name}" }];
  if (sends !== "bare") {
    const [dictionary, more] = code.itemsOf(list).filter(({ start }) => start > name.start);
    const isLast = !more || /token|timeout|^ct$|^\d/i.test(code.at(more));
    if (!dictionary || !isLast) return null;
    const label = /^\w+: /.exec(code.at(dictionary))?.[0] ?? "";
    edits.push({ ...dictionary, text: `${label}new Dictionary<string, object> { {each}{ "{key}", {value} }{end} }` });
  }
  const written = code.excerpt(call, edits);
  const text = written.replace(/^([\w.]+)<[^()]+>(?=\()/, "$1<{response}>");
  const typed = text !== written;
  const used = namesUsedInForm(text);
  if (localsOf(method.facts).some((local) => used.has(local.name)) || (typed && !isTyped(wrapper))) return null;
  const parameters = method.facts.parameters.filter((it) => used.has(it.name));
  const declared = parameters.map((it) => `${it.receiver ? "this " : ""}${it.type} ${it.name}, `).join("");
  const awaits = async && /await\s+$/.test(code.masked.slice(method.facts.start, call.start));
  // A task that is waited for in another way would be left running.
  if (!awaits && (async || /^\s*\.(Result|GetAwaiter|Wait)\b/.test(code.masked.slice(call.end)))) return null;
  const returns = awaits ? `async Task${typed ? "<{response}>" : ""}` : typed ? "{response}" : "void";
  const head = `public ${method.facts.modifiers.includes("static") ? "static " : ""}${returns} {method}`;
  const statement = `${typed ? "return " : ""}${awaits ? "await " : ""}${text};`;
  const form = block(`${head}(${declared}{each}{parameter}{end})`, statement);
  return { form, model: wrapper, kind: { sends, async, typed } };
}

/** Nearest tier first. Within a tier, whole wrappers come before call-only forms. */
function* examplesFor({ kind, library, tiers, style }: WrapperSpec, project: ProjectIndex): Generator<WrapperExample> {
  const byDistance = (a: { kind: WrapperKind }, b: { kind: WrapperKind }): number =>
    distance(a.kind, kind) - distance(b.kind, kind);
  for (const tier of tiers) {
    for (const convention of WRAPPER_FORMS.toSorted(byDistance)) {
      const fitting = project.examplesWhere(convention, tier, (form, it) => compilesIn(form, it, library, project));
      const form = project.learn(convention, fitting);
      const model = fitting.find((example) => project.observe(convention, example) === form);
      if (form) yield { form, model, kind: convention.kind };
    }
    const calls = tier.flatMap((model) => callOnlyForm(model, style, project) ?? []);
    yield* calls.filter(({ form, model }) => model && compilesIn(form, model, library, project)).sort(byDistance);
  }
}

export function wrapperTemplate(spec: WrapperSpec, project: ProjectIndex): WrapperTemplate {
  const { job, kind, tiers, style } = spec;
  const firstAdapted = (to: WrapperKind): WrapperTemplate | null => {
    for (const { form: example, model, kind: from } of job.plain ? [] : examplesFor(spec, project)) {
      // A studio's own client picks the transport itself.
      const shown = from.sends === "query" ? "query" : "body";
      const sends = model?.transport === null && to.sends !== "bare" ? shown : to.sends;
      const form = adapted(example, from, { ...to, sends }, style);
      if (form) return { form, model };
    }
    return null;
  };
  // A project's own client must be used, even if no example shows how it returns a reply.
  const nearest = tiers.find((tier) => tier.length > 0) ?? [];
  const hasOwnClient = nearest.length > 0 && nearest.every(({ transport }) => transport === null);
  const learnt = firstAdapted(kind) ?? (kind.typed && hasOwnClient ? firstAdapted({ ...kind, typed: false }) : null);
  if (learnt) return learnt;
  const async = kind.async && kind.sends !== "query" && project.wrappers.some(({ via }) => via === "CallRpcAsync");
  const form = plainForm(spec, async, project);
  return { form: adapted(form, { sends: "bare", async, typed: false }, kind, style) ?? form };
}
