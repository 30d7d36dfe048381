// How a new hook binds its handler.
import type { Hook } from "../../inventory/types.js";
import { RpckitError } from "../../workspace/errors.js";
import { BINDING, BINDING_WRAPPER } from "../conventions/binding-form.js";
import { labelOf, type ProjectIndex } from "../project-index.js";
import { render } from "../text/template.js";
import { engineCallIn } from "./engine-call.js";
import { fitsLocation, type HookSpec } from "./hook-template.js";
import { type CodeScope, codeScopeOf, inheritsBase, isOldEngine } from "./visibility.js";

/** The handler's class, when the register function cannot reach it through its own class or `this`. */
function foreignClass({ className, fullName, hasThis }: CodeScope, own: CodeScope): string | null {
  return own.lineage.includes(fullName) && (own.hasThis || !hasThis) ? null : className;
}

/** A pointer to the object that the handler is called on: `this`, or a parameter or a member of the handler's class. */
function receiverOf({ location: own, handlerLocation }: HookSpec, project: ProjectIndex): string {
  const className = foreignClass(handlerLocation, own);
  if (className === null) return "this";
  const fields = own.className !== null && own.hasThis ? project.cpp.fieldsOf(own.fullName, own.file) : [];
  const object = [...own.registerFn.facts.parameters, ...fields.map(({ facts }) => facts)].find(({ type }) =>
    type.split(/\W+/).includes(className),
  );
  if (object)
    return /Ptr</.test(object.type) ? `${object.name}.Get()` : `${/\*/.test(object.type) ? "" : "&"}${object.name}`;
  throw new RpckitError("No object for the handler", {
    details: { Class: className, Function: labelOf(own.registerFn) },
    issue:
      "The handlers are members of another class, and the register function has no object of that class to bind to.",
    remediation: ["Set conventions.hook.binding in the config, with {handler} for the handler's name."],
  });
}

function plainBinding(spec: HookSpec, project: ProjectIndex): string {
  const { className, hasThis } = spec.handlerLocation;
  const isOwn = foreignClass(spec.handlerLocation, spec.location) === null;
  const isUObject = /^[UA][A-Z]/.test(className ?? "");
  const usesThisClass = isOwn && isUObject && /&ThisClass::/.test(project.code(spec.location.file).masked);
  const handler = className === null ? "{handler}" : `${usesThisClass ? "ThisClass" : "{class}"}::{handler}`;
  const receiver = hasThis ? receiverOf(spec, project) : "";
  if (isOldEngine(project)) {
    const capture = isOwn || !hasThis ? receiver : `Object = ${receiver}`;
    const callee = isOwn ? "{handler}" : hasThis ? "Object->{handler}" : handler;
    return `[${capture}](const FHttpServerRequest& Request, const FHttpResultCallback& OnComplete) { return ${callee}(Request, OnComplete); }`;
  }
  if (!hasThis) return `FHttpRequestHandler::CreateStatic(&${handler})`;
  return `FHttpRequestHandler::Create${isUObject ? "UObject" : "Raw"}(${receiver}, &${handler})`;
}

/** The handler argument, wrapped as the class's other handlers are. */
export function bindingTemplate(spec: HookSpec, form: string, project: ProjectIndex): string {
  const { location, handlerLocation: own, job } = spec;
  const [, ofClass, all] = location.tiers;
  const foreign = foreignClass(own, location);
  const isAlike = (binding: string, example: Hook): boolean => {
    if (!example.endpoint.definition) return false;
    const other = codeScopeOf(example.endpoint.definition, project);
    const isSameKind = other.hasThis === own.hasThis && other.className?.[0] === own.className?.[0];
    const isSameObject = foreignClass(other, codeScopeOf(example.registeredIn, project)) === foreign;
    return isSameKind && isSameObject && fitsLocation(binding, example, location, project);
  };
  const tiers =
    job.plain && foreign === null ? [] : location.tiers.map((it) => project.examplesWhere(BINDING, it, isAlike));
  const binding = project.learn(BINDING, ...tiers) ?? plainBinding(spec, project);
  const canWrap = inheritsBase(location, project);
  const wrapsItself = engineCallIn(form)?.name === "RegisterRPC";
  // If at least half of a class's hooks check the auth token, the new one does too.
  const guarded = ofClass.filter((example) => example.guarded);
  const voters = guarded.length * 2 >= ofClass.length ? guarded : ofClass;
  const wrapper = wrapsItself ? undefined : project.learn(BINDING_WRAPPER, voters, canWrap ? all : []);
  const isWrappedImplicitly = !wrapsItself && canWrap && voters.some(({ via }) => via === "RegisterRPC");
  return render(wrapper ?? (isWrappedImplicitly ? "CreateRouteHandle({binding})" : "{binding}"), { binding });
}
