// What is visible from a class or file, so that a template is not copied to where it would not compile.
import path from "node:path";
import { isClass } from "../../inventory/symbols/lookup.js";
import { ownerOf } from "../../inventory/symbols/program.js";
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { BASE_CLASS, type ProjectIndex } from "../project-index.js";
import { Code } from "../text/code.js";

/** The file and class that code is in. */
export interface CodeScope {
  file: string;
  className: string | null;
  /** False in a static member or a free function. */
  hasThis: boolean;
  /** The class and its base classes. */
  lineage: string[];
}

const BASE_MEMBERS = /^(RegisterHttpCallback|CreateRouteHandle|CreateSimpleResponse|GetJsonObjectFromRequestBody)$/;
const BASE_FIELDS = ["RegisteredRoutes", "SecuritySecret", "SenderID", "ListenerAddress"];
const GLOBAL = /^(TEXT|Move\w+|Make\w+|[FTEU][A-Z]\w*|if|for|return|sizeof|check\w*|ensure\w*|IsValid|Lex\w+)$/;

export function classOf({ facts }: FunctionPlace, { cpp }: ProjectIndex): string | null {
  const owner = ownerOf(facts);
  return isClass(cpp, owner) ? owner : null;
}

export function declarationOf({ facts }: FunctionPlace, { cpp }: ProjectIndex): FunctionPlace | undefined {
  return cpp.functionsNamed(facts.name).find((it) => it.facts.inClass && ownerOf(it.facts) === ownerOf(facts));
}

export const lineageOf = (className: string | null, { cpp }: ProjectIndex): string[] =>
  className === null ? [] : cpp.lineageOf(className).names;

export function codeScopeOf(place: FunctionPlace, project: ProjectIndex): CodeScope {
  const className = classOf(place, project);
  const hasThis = className !== null && !declarationOf(place, project)?.facts.modifiers.includes("static");
  return { file: place.file, className, hasThis, lineage: lineageOf(className, project) };
}

/** Whether the members of the engine's base class can be called. Without the header, this is inferred from calls. */
export function inheritsBase({ className, hasThis }: CodeScope, project: ProjectIndex): boolean {
  if (className === null || !hasThis) return false;
  const { names, unseen } = project.cpp.lineageOf(className);
  if (names.includes(BASE_CLASS)) return true;
  const callsBase = ({ file, facts }: FunctionPlace): boolean =>
    names.includes(ownerOf(facts) ?? "") &&
    project.code(file).matches(/(?<![.>:\w])(?:RegisterHttpCallback|CreateSimpleResponse)\(/g, facts).length > 0;
  const users = ["RegisterHttpCallback", "CreateSimpleResponse"].flatMap((name) =>
    project.cpp.functionsNamed(name).length > 0 ? [] : project.cpp.usersOf(name),
  );
  return unseen.length > 0 && users.some(callsBase);
}

/** Data members and globals, as the engine's builds treat shadowing as an error. */
export function namesNotToShadow(here: CodeScope, project: ProjectIndex): string[] {
  const { cpp } = project;
  const fields = here.lineage.flatMap((name) => cpp.fieldsOf(name, here.file).map(({ facts }) => facts));
  const globals = [...includedBy(here.file, project)].flatMap((file) =>
    (cpp.files.get(file)?.variables ?? []).filter(
      ({ inClass, scope }) => !inClass && (file === here.file || !scope[0]),
    ),
  );
  return [...[...fields, ...globals].map(({ name }) => name), ...(inheritsBase(here, project) ? BASE_FIELDS : [])];
}

/** A file and the scanned headers that it includes, however indirectly. */
export function includedBy(file: string, { cpp }: ProjectIndex): Set<string> {
  const files = new Set([file]);
  for (const known of files) {
    const names = (cpp.files.get(known)?.imports ?? []).map((name) => path.posix.basename(name));
    for (const other of cpp.files.keys()) if (names.includes(path.posix.basename(other))) files.add(other);
  }
  return files;
}

/** Whether a template that was learnt in the function `from` would compile at `here`. */
export function compilesAt(form: string, from: FunctionPlace, here: CodeScope, project: ProjectIndex): boolean {
  const there = codeScopeOf(from, project);
  if (there.file === here.file && there.className === here.className && (here.hasThis || !there.hasThis)) return true;
  const { cpp } = project;
  const code = new Code(form.replace(/\{[A-Za-z][^{}\s]*\}/g, "TEXT"), "cpp");
  const visible = includedBy(here.file, project);
  const bases = (name: string | null): string => `${name && cpp.lineageOf(name).names.slice(1)}`;
  const isCallable = (name: string): boolean => {
    const macroFiles = [...cpp.files].filter(([, { macros }]) => macros.some((macro) => macro.name === name));
    if (macroFiles.length > 0) return macroFiles.some(([file]) => visible.has(file));
    const isReachable = (place: FunctionPlace): boolean => {
      const { className, hasThis } = codeScopeOf(place, project);
      return hasThis ? here.hasThis && here.lineage.includes(className ?? "") : visible.has(place.file);
    };
    const known = cpp.functionsNamed(name);
    if (known.length > 0) return known.some(isReachable);
    if (BASE_MEMBERS.test(name)) return inheritsBase(here, project);
    return GLOBAL.test(name) || (here.hasThis === there.hasThis && bases(here.className) === bases(there.className));
  };
  const called = code.matches(
    /(?<![.>\w]|[\w>&*] )(?<!\b[FTE][A-Z]\w*(?:<[^()]*>)?::)\w+(?=\()|(?<=return )\w+(?=\()/g,
  );
  const isForeignMember = (word: string): boolean =>
    cpp
      .variablesNamed(word)
      .some(({ facts }) => ownerOf(facts) === there.className && !here.lineage.includes(there.className ?? ""));
  const seenThere = includedBy(there.file, project);
  const isNotVisible = (word: string): boolean => {
    const files = [...cpp.variablesNamed(word).filter(({ facts }) => !facts.inClass), ...cpp.classesNamed(word)].map(
      ({ file }) => file,
    );
    return files.some((file) => seenThere.has(file)) && !files.some((file) => visible.has(file));
  };
  const words = [...code.wordsIn()];
  return (
    called.every(({ text }) => isCallable(text)) &&
    !words.some(isNotVisible) &&
    !words.some((word) => (there.className !== null && isForeignMember(word)) || (word === "this" && !here.hasThis))
  );
}

/** Before 5.4 a handler is bound by a bare lambda. */
export function isOldEngine(project: ProjectIndex): boolean {
  const files = new Set(project.hooks.flatMap(({ registeredIn }: Hook) => [...includedBy(registeredIn.file, project)]));
  const shows = (pattern: RegExp): boolean => [...files].some((file) => pattern.test(project.code(file).masked));
  return shows(/\]\s*\(\s*const FHttpServerRequest/) && !shows(/FHttpRequestHandler::Create|ConstructFromPtrSize/);
}
