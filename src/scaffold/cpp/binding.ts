// How a new hook binds its handler.
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { RpckitError } from "../../workspace/errors.js";
import { BINDING, BINDING_WRAPPER } from "../conventions/binding-form.js";
import type { ProjectIndex } from "../project-index.js";
import { render } from "../text/template.js";
import { engineCallIn } from "./engine-call.js";
import type { HandlerLocation } from "./handler-location.js";
import { exampleTiers, fitsLocation, type HookSpec } from "./hook-template.js";
import { type CodeScope, codeScopeOf, inheritsBase, isOldEngine } from "./visibility.js";

/** The handler's class, when the register function cannot reach it through its own class or `this`. */
function foreignClass(
  { className, hasThis }: CodeScope,
  registerFn: FunctionPlace,
  project: ProjectIndex,
): string | null {
  const own = codeScopeOf(registerFn, project);
  const lineage = own.className === null ? [] : project.cpp.lineageOf(own.className).names;
  return className !== null && lineage.includes(className) && (own.hasThis || !hasThis) ? null : className;
}

/** A pointer to the object that the handler is called on: `this`, or a parameter or a member of the handler's class. */
function receiverOf(handlerLocation: HandlerLocation, project: ProjectIndex): string {
  const { registerFn, className } = handlerLocation;
  if (foreignClass(handlerLocation, registerFn, project) === null) return "this";
  const own = codeScopeOf(registerFn, project);
  const fields = own.className !== null && own.hasThis ? project.cpp.fieldsOf(own.className, registerFn.file) : [];
  const object = [...registerFn.facts.parameters, ...fields.map(({ facts }) => facts)].find(({ type }) =>
    type.split(/\W+/).includes(className ?? ""),
  );
  if (object)
    return /Ptr</.test(object.type) ? `${object.name}.Get()` : `${/\*/.test(object.type) ? "" : "&"}${object.name}`;
  throw new RpckitError("No object for the handler", {
    details: {
      Class: className ?? "",
      Function: `${registerFn.facts.name} (${registerFn.file}:${registerFn.facts.line})`,
    },
    issue: "The handlers are members of another class, and the register function shows no object of it to bind one to.",
    remediation: ["Set conventions.hook.binding in the config, with {handler} for the handler's name."],
  });
}

function plainBinding(handlerLocation: HandlerLocation, project: ProjectIndex): string {
  const { className, hasThis, registerFn } = handlerLocation;
  const isOwn = foreignClass(handlerLocation, registerFn, project) === null;
  const qualifier =
    isOwn && /&ThisClass::/.test(project.code(registerFn.file).masked) && /^[UA][A-Z]/.test(className ?? "")
      ? "ThisClass"
      : "{class}";
  const handler = className === null ? "{handler}" : `${qualifier}::{handler}`;
  const receiver = hasThis ? receiverOf(handlerLocation, project) : "";
  if (isOldEngine(project)) {
    const capture = isOwn || !hasThis ? receiver : `Object = ${receiver}`;
    const callee = isOwn ? "{handler}" : hasThis ? "Object->{handler}" : handler;
    return `[${capture}](const FHttpServerRequest& Request, const FHttpResultCallback& OnComplete) { return ${callee}(Request, OnComplete); }`;
  }
  if (!hasThis) return `FHttpRequestHandler::CreateStatic(&${handler})`;
  return `FHttpRequestHandler::Create${/^[UA][A-Z]/.test(className ?? "") ? "UObject" : "Raw"}(${receiver}, &${handler})`;
}

/** The handler argument, wrapped as the class's other handlers are. */
export function bindingTemplate(
  { location, handlerLocation, plain }: HookSpec,
  form: string,
  project: ProjectIndex,
): string {
  const [near, ofClass, all] = exampleTiers(location, project);
  const foreign = foreignClass(handlerLocation, location.registerFn, project);
  const isAlike = (example: Hook): boolean => {
    const [binding, { definition }] = [project.observe(BINDING, example), example.endpoint];
    if (typeof binding !== "string" || !definition) return false;
    const other = codeScopeOf(definition, project);
    const isSameKind =
      other.hasThis === handlerLocation.hasThis && other.className?.[0] === handlerLocation.className?.[0];
    const isSameObject = foreignClass(other, example.registeredIn, project) === foreign;
    return isSameKind && isSameObject && fitsLocation(binding, example, location, project);
  };
  const tiers = plain && foreign === null ? [] : [near, ofClass, all].map((tier) => tier.filter(isAlike));
  const binding = project.learn(BINDING, ...tiers) ?? plainBinding(handlerLocation, project);
  const canWrap = inheritsBase(codeScopeOf(location.registerFn, project), project);
  const wrapsItself = engineCallIn(form)?.name === "RegisterRPC";
  // A class in which half of the hooks check the token has not given the check up.
  const guarded = ofClass.filter((example) => example.guarded);
  const voters = guarded.length * 2 >= ofClass.length ? guarded : ofClass;
  const wrapper = wrapsItself ? undefined : project.learn(BINDING_WRAPPER, voters, canWrap ? all : []);
  const byItself = !wrapsItself && canWrap && voters.some(({ via }) => via === "RegisterRPC");
  return render(wrapper ?? (byItself ? "CreateRouteHandle({binding})" : "{binding}"), { binding });
}
