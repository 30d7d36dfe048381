// Chooses the class that gets a new wrapper and the place in it, or starts the project's first library.
import path from "node:path";
import { fileStem } from "../../inventory/linking/contexts.js";

import { lastPart } from "../../inventory/symbols/type-names.js";
import type { ClassPlace, Wrapper } from "../../inventory/types.js";
import { RpckitError } from "../../workspace/errors.js";
import { blockWriter, indentUnit } from "../conventions/layout.js";
import type { Job } from "../job.js";
import type { ProjectIndex } from "../project-index.js";
import { pascalCase } from "../text/casing.js";
import { type Code, contains, type Range } from "../text/code.js";
import { type InsertionPoint, isSpaced, pointAfter, pointAtEnd } from "../text/insertion-points.js";
import { namespaceOf } from "./usings.js";

export interface LibraryClass extends ClassPlace {
  /** Its wrappers, in order. */
  wrappers: Wrapper[];
}

function isTestClass({ file, facts }: ClassPlace, project: ProjectIndex): boolean {
  const bases = project.csharp.lineageOf(project.csharp.fullNameOf({ file, facts })).slice(1).map(lastPart);
  const marks = project
    .code(file)
    .matches(/\[\s*(Test|TestMethod|TestFixture|TestClass|TestCase|Fact|Theory)\b/g, facts);
  const hasTestBase = bases.some((base) => /Test(Node|Base|Case)?$|^ITest/.test(base));
  return marks.length > 0 || /Tests?$|TestNode$/.test(facts.name) || hasTestBase;
}

function classesIn(file: string, project: ProjectIndex): LibraryClass[] {
  return (project.scan.files.get(file)?.classes ?? []).flatMap((facts) => {
    const place = { file, facts };
    if (facts.kind !== "class" || isTestClass(place, project)) return [];
    const inside = project.wrappers.filter(({ method }) => method.file === file && contains(facts, method.facts));
    const owner = project.csharp.fullNameOf(place);
    return { ...place, wrappers: inside.filter(({ method }) => project.csharp.scopeOf(method) === owner) };
  });
}

export function librariesOf(project: ProjectIndex): LibraryClass[] {
  const files = new Set(project.wrappers.map(({ method }) => method.file));
  return [...files].flatMap((file) => classesIn(file, project)).filter(({ wrappers }) => wrappers.length > 0);
}

/** The wrappers to learn from. Calls in test classes are left out. */
export const libraryWrappers = (project: ProjectIndex): Wrapper[] =>
  librariesOf(project).flatMap(({ wrappers }) => wrappers);

const gameIdentifier = ({ gameName }: ProjectIndex): string => pascalCase(gameName).replace(/^\d+/, "") || "Game";

/** Where the first library goes: beside the tests, else where Gauntlet's scripts usually are. It must be in scope. */
export function firstLibraryFile(project: ProjectIndex): string {
  const { games, workspace } = project.scan;
  const folders = [
    ...project.wrappers.map(({ place }) => path.posix.dirname(place.file)),
    path.posix.join(path.posix.dirname(games[0] ?? "."), "Build/Scripts"),
    ...workspace.scope.folders.filter((folder) => /script|build|automation|gauntlet|test/i.test(folder)),
  ];
  const name = `${gameIdentifier(project)}RpcLibrary.cs`;
  const file = folders
    .map((folder) => path.posix.join(folder, name))
    .find((candidate) => workspace.scope.includes(candidate));
  if (file !== undefined) return file;
  throw new RpckitError("No place for the wrapper", {
    details: { Scope: workspace.scope.folders.join(", ") },
    issue: "The scope contains no C# library, and no folder that suits a new one.",
    remediation: [
      "If the project has a library, add its folder with --path.",
      "Otherwise pass --library FILE with a new file inside the scope.",
    ],
  });
}

export function librarySkeleton(file: string, project: ProjectIndex): string {
  const block = blockWriter(project, { file, language: "csharp" });
  const name = pascalCase(fileStem(file)).replace(/^\d+/, "") || "RpcLibrary";
  const [neighbour] = [...libraryWrappers(project), ...project.wrappers];
  const model = neighbour && project.code(neighbour.method.file);
  const written = model && namespaceOf(model);
  // The game's name alone would hide a class of that name, and a last part `Gauntlet` would hide that namespace.
  const namespace = written ?? `${gameIdentifier(project)}Automation`;
  const library = block(`public static class ${name}`);
  const isFileScoped = model && /^namespace [\w.]+;/m.test(model.masked);
  const text = `${isFileScoped ? `namespace ${namespace};\n\n${library}` : block(`namespace ${namespace}`, library)}\n`;
  return text.replaceAll("\t", indentUnit(project, { file, language: "csharp" }));
}

function inFile(file: string, project: ProjectIndex): LibraryClass {
  const classes = classesIn(file, project);
  const rank = ({ wrappers, facts }: LibraryClass): number =>
    wrappers.length * 2 + Number(facts.name === fileStem(file) || /Library|Rpc|Calls|Client/.test(facts.name));
  const [best] = classes.toSorted((a, b) => rank(b) - rank(a));
  if (best) return best;
  throw new RpckitError("No place for the wrapper", {
    details: { File: file },
    issue: "The file contains no class that can take it; a wrapper never goes in a test.",
    remediation: ["Pass --library with a library's file, or with a new file to create one."],
  });
}

/** The library that wraps most of the RPC's neighbours. */
export function chooseLibrary(job: Job, project: ProjectIndex): LibraryClass {
  if (job.file) return inFile(job.file, project);
  const [hook] = job.rpc?.hooks ?? [];
  const hooksOf = ({ wrappers }: LibraryClass): ProjectIndex["hooks"] =>
    project.hooks.filter(({ name }) => wrappers.some((it) => it.name === name));
  const criteria: ((library: LibraryClass) => number)[] = [
    (library) => hooksOf(library).filter(({ registeredIn }) => registeredIn.facts === hook?.registeredIn.facts).length,
    (library) => hooksOf(library).filter(({ context }) => context === job.context).length,
    (library) => hooksOf(library).filter(({ place }) => place.file === hook?.place.file).length,
    (library) => Number(project.hasContextSuffix(library.file, job.context)),
  ];
  const best = criteria.reduce((left, score) => {
    const most = Math.max(...left.map(score));
    return left.filter((library) => score(library) === most);
  }, librariesOf(project));
  const files = [...new Set(best.map((library) => library.file))];
  if (files.length === 1) return best.toSorted((a, b) => b.wrappers.length - a.wrappers.length)[0] as LibraryClass;
  throw new RpckitError("Several places fit the wrapper", {
    details: { RPC: job.name, Places: files.join(", ") },
    issue: "These libraries are equally good, and rpckit does not guess between them.",
    remediation: [
      `Pass --library FILE, such as --library ${files[0]}.`,
      "Or set conventions.wrapper.library in the config.",
    ],
  });
}

/** The `#endregion` of a region that contains `last` but not `first`. Such a region has its own topic. */
function regionEnd(code: Code, first: Range, last: Range): Range | undefined {
  const open: number[] = [];
  let end: Range | undefined;
  for (const mark of code.matches(/(?<=^[ \t]*)#(end)?region\b[^\r\n]*/gm)) {
    if (mark.text.startsWith("#region")) open.push(mark.start);
    const start = mark.text.startsWith("#end") ? (open.pop() ?? 0) : 0;
    if (first.end < start && start < last.start && last.end < mark.start) end = mark;
  }
  return end;
}

export function wrapperPoint({ file, facts, wrappers }: LibraryClass, project: ProjectIndex): InsertionPoint {
  const code = project.code(file);
  const depth = project.guardsAt(file, facts).length;
  const methods = [...new Set(wrappers.map(({ method }) => method.facts))].filter(
    (method) => project.guardsAt(file, method).length === depth,
  );
  const [before, last] = [methods.at(-2), methods.at(-1)];
  if (!last) return pointAtEnd(code, code.bracketTo(facts.end) ?? facts, true);
  const point = pointAfter(code, last, !before || isSpaced(code, before, last));
  const end = regionEnd(code, methods[0] ?? last, last);
  return end ? { ...point, offset: code.lineEnd(end.start), trail: "" } : point;
}
