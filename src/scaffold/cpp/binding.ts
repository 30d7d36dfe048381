// How a new hook binds its handler.
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { RpckitError } from "../../workspace/errors.js";
import { BINDING, BINDING_WRAPPER } from "../conventions/binding-form.js";
import type { Survey } from "../project-index.js";
import { render } from "../text/template.js";
import { engineCallIn } from "./engine-call.js";
import type { Home } from "./home.js";
import { circlesOf, fitsSite, type HookNeeds } from "./hook-template.js";
import { inheritsBase, isOldEngine, type Standpoint, standpointOf } from "./reach.js";

/** The handler's class, when the register function cannot reach it through its own class or `this`. */
function foreignClass({ className, hasThis }: Standpoint, holder: FunctionPlace, survey: Survey): string | null {
  const own = standpointOf(holder, survey);
  const lineage = own.className === null ? [] : survey.cpp.lineageOf(own.className).names;
  return className !== null && lineage.includes(className) && (own.hasThis || !hasThis) ? null : className;
}

/** A pointer to the object that the handler is called on: `this`, or a parameter or a member of the handler's class. */
function receiverOf(home: Home, survey: Survey): string {
  const { holder, className } = home;
  if (foreignClass(home, holder, survey) === null) return "this";
  const own = standpointOf(holder, survey);
  const fields = own.className !== null && own.hasThis ? survey.cpp.fieldsOf(own.className, holder.file) : [];
  const object = [...holder.facts.parameters, ...fields.map(({ facts }) => facts)].find(({ type }) =>
    type.split(/\W+/).includes(className ?? ""),
  );
  if (object)
    return /Ptr</.test(object.type) ? `${object.name}.Get()` : `${/\*/.test(object.type) ? "" : "&"}${object.name}`;
  throw new RpckitError("No object for the handler", {
    details: { Class: className ?? "", Function: `${holder.facts.name} (${holder.file}:${holder.facts.line})` },
    issue: "The handlers are members of another class, and the register function shows no object of it to bind one to.",
    remediation: ["Set conventions.hook.binding in the config, with {handler} for the handler's name."],
  });
}

function plainBinding(home: Home, survey: Survey): string {
  const { className, hasThis, holder } = home;
  const isOwn = foreignClass(home, holder, survey) === null;
  const qualifier =
    isOwn && /&ThisClass::/.test(survey.code(holder.file).bare) && /^[UA][A-Z]/.test(className ?? "")
      ? "ThisClass"
      : "{class}";
  const handler = className === null ? "{handler}" : `${qualifier}::{handler}`;
  const receiver = hasThis ? receiverOf(home, survey) : "";
  if (isOldEngine(survey)) {
    const capture = isOwn || !hasThis ? receiver : `Object = ${receiver}`;
    const callee = isOwn ? "{handler}" : hasThis ? "Object->{handler}" : handler;
    return `[${capture}](const FHttpServerRequest& Request, const FHttpResultCallback& OnComplete) { return ${callee}(Request, OnComplete); }`;
  }
  if (!hasThis) return `FHttpRequestHandler::CreateStatic(&${handler})`;
  return `FHttpRequestHandler::Create${/^[UA][A-Z]/.test(className ?? "") ? "UObject" : "Raw"}(${receiver}, &${handler})`;
}

/** The handler argument, wrapped as the class's other handlers are. */
export function bindingTemplate({ site, home, plain }: HookNeeds, form: string, survey: Survey): string {
  const [near, ofClass, all] = circlesOf(site, survey);
  const foreign = foreignClass(home, site.holder, survey);
  const isAlike = (example: Hook): boolean => {
    const [binding, { definition }] = [survey.observe(BINDING, example), example.endpoint];
    if (typeof binding !== "string" || !definition) return false;
    const other = standpointOf(definition, survey);
    const isSameKind = other.hasThis === home.hasThis && other.className?.[0] === home.className?.[0];
    const isSameObject = foreignClass(other, example.registeredIn, survey) === foreign;
    return isSameKind && isSameObject && fitsSite(binding, example, site, survey);
  };
  const circles = plain && foreign === null ? [] : [near, ofClass, all].map((circle) => circle.filter(isAlike));
  const binding = survey.habit(BINDING, ...circles) ?? plainBinding(home, survey);
  const canWrap = inheritsBase(standpointOf(site.holder, survey), survey);
  const wrapsItself = engineCallIn(form)?.name === "RegisterRPC";
  // A class in which half of the hooks check the token has not given the check up.
  const guarded = ofClass.filter((example) => example.guarded);
  const voters = guarded.length * 2 >= ofClass.length ? guarded : ofClass;
  const wrapper = wrapsItself ? undefined : survey.habit(BINDING_WRAPPER, voters, canWrap ? all : []);
  const byItself = !wrapsItself && canWrap && voters.some(({ via }) => via === "RegisterRPC");
  return render(wrapper ?? (byItself ? "CreateRouteHandle({binding})" : "{binding}"), { binding });
}
