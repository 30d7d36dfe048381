// What is visible from a class or file, so that a template is not copied to where it would not compile.
import { isFunction, isVariable, ownerOf } from "../../inventory/symbols/symbol-table.js";
import type { FunctionPlace } from "../../inventory/types.js";
import { hasBaseClass, type ProjectIndex } from "../project-index.js";
import { Code } from "../text/code.js";

/** The file and class that code is in. */
export interface CodeScope {
  file: string;
  className: string | null;
  /** Of the class or namespace. */
  fullName: string;
  /** False in a static member or a free function. */
  hasThis: boolean;
  /** The full names of the class and its base classes. */
  lineage: readonly string[];
}

const BASE_MEMBERS = /^(RegisterHttpCallback|CreateRouteHandle|CreateSimpleResponse|GetJsonObjectFromRequestBody)$/;
const BASE_FIELDS = ["RegisteredRoutes", "SecuritySecret", "SenderID", "ListenerAddress"];
const GLOBAL = /^(TEXT|Move\w+|Make\w+|[FTEU][A-Z]\w*|if|for|return|sizeof|check\w*|ensure\w*|IsValid|Lex\w+)$/;
/** The name in a call that is not made on an object or on an engine type. */
const CALLED = /(?<![.>\w]|[\w>&*] )(?<!\b[FTE][A-Z]\w*(?:<[^()]*>)?::)\w+(?=\()|(?<=return )\w+(?=\()/g;

export function classOf(place: FunctionPlace, { cpp }: ProjectIndex): string | null {
  return cpp.isClass(cpp.scopeOf(place)) ? ownerOf(place.facts) : null;
}

export function declarationOf(place: FunctionPlace, { cpp }: ProjectIndex): FunctionPlace | undefined {
  return cpp
    .membersOf(cpp.scopeOf(place), place.facts.name, place.file)
    .filter(isFunction)
    .find(({ facts }) => facts.inClass);
}

export function codeScopeOf(place: FunctionPlace, project: ProjectIndex): CodeScope {
  const className = classOf(place, project);
  const hasThis = className !== null && !declarationOf(place, project)?.facts.modifiers.includes("static");
  const fullName = project.cpp.scopeOf(place);
  const lineage = className === null ? [] : project.cpp.lineageOf(fullName);
  return { file: place.file, className, hasThis, lineage, fullName };
}

/** Whether the members of the engine's base class can be called. Without the header, this is inferred from calls. */
export function inheritsBase({ className, fullName, lineage, hasThis }: CodeScope, project: ProjectIndex): boolean {
  if (className === null || !hasThis) return false;
  if (hasBaseClass(lineage)) return true;
  const callsBase = ({ file, facts }: FunctionPlace): boolean =>
    lineage.includes(project.cpp.scopeOf({ file, facts })) &&
    project.code(file).matches(/(?<![.>:\w])(?:RegisterHttpCallback|CreateSimpleResponse)\(/g, facts).length > 0;
  const users = ["RegisterHttpCallback", "CreateSimpleResponse"].flatMap((name) =>
    project.cpp.functionsNamed(name).length > 0 ? [] : project.cpp.usersOf(name),
  );
  return project.cpp.missingClassesOf(fullName).length > 0 && users.some(callsBase);
}

/** Data members and globals, as the engine's builds treat shadowing as an error. */
export function namesNotToShadow(here: CodeScope, project: ProjectIndex): string[] {
  const { cpp } = project;
  const fields = cpp.lineageOf(here.fullName).flatMap((name) => cpp.fieldsOf(name, here.file));
  const globals = [...cpp.includedBy(here.file)].flatMap((file) =>
    (cpp.files.get(file)?.variables ?? []).filter((it) => !it.inClass && (file === here.file || !it.scope[0])),
  );
  const names = [...fields.map(({ facts }) => facts), ...globals].map(({ name }) => name);
  return inheritsBase(here, project) ? [...names, ...BASE_FIELDS] : names;
}

/** Whether a template that was learnt in the function `from` would compile at `here`. */
export function compilesAt(form: string, from: FunctionPlace, here: CodeScope, project: ProjectIndex): boolean {
  const there = codeScopeOf(from, project);
  if (there.file === here.file && there.lineage[0] === here.lineage[0] && (here.hasThis || !there.hasThis)) return true;
  const { cpp } = project;
  const code = new Code(form.replace(/\{[A-Za-z][^{}\s]*\}/g, "TEXT"), "cpp");
  const visible = project.cpp.includedBy(here.file);
  const isCallable = (name: string): boolean => {
    const macroFiles = [...cpp.files].filter(([, { macros }]) => macros.some((macro) => macro.name === name));
    if (macroFiles.length > 0) return macroFiles.some(([file]) => visible.has(file));
    const isReachable = (place: FunctionPlace): boolean =>
      codeScopeOf(place, project).hasThis
        ? here.hasThis && here.lineage.includes(cpp.scopeOf(place))
        : visible.has(place.file);
    const known = cpp.functionsNamed(name);
    if (known.length > 0) return known.some(isReachable);
    if (BASE_MEMBERS.test(name)) return inheritsBase(here, project);
    const hasSameBases = `${here.lineage.slice(1)}` === `${there.lineage.slice(1)}`;
    return GLOBAL.test(name) || (here.hasThis === there.hasThis && hasSameBases);
  };
  const isOtherClass = there.className !== null && !here.lineage.includes(there.fullName);
  const seenThere = cpp.includedBy(there.file);
  const isUsable = (word: string): boolean => {
    if (word === "this") return here.hasThis;
    if (isOtherClass && cpp.membersOf(there.fullName, word).some(isVariable)) return false;
    const places = [...cpp.variablesNamed(word).filter(({ facts }) => !facts.inClass), ...cpp.classesNamed(word)];
    return !places.some(({ file }) => seenThere.has(file)) || places.some(({ file }) => visible.has(file));
  };
  return code.matches(CALLED).every(({ text }) => isCallable(text)) && [...code.wordsIn()].every(isUsable);
}

/** Before 5.4 a handler is bound by a bare lambda. */
export function isOldEngine(project: ProjectIndex): boolean {
  const files = new Set(project.hooks.flatMap(({ registeredIn }) => [...project.cpp.includedBy(registeredIn.file)]));
  const shows = (pattern: RegExp): boolean => [...files].some((file) => pattern.test(project.code(file).masked));
  return shows(/\]\s*\(\s*const FHttpServerRequest/) && !shows(/FHttpRequestHandler::Create|ConstructFromPtrSize/);
}
