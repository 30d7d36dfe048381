// What new C# takes from the library around it, beyond the form of a wrapper.
import type { FunctionPlace } from "../../inventory/types.js";
import { type BlockWriter, blockWriter } from "../conventions/layout.js";
import type { ProjectIndex } from "../project-index.js";
import type { LibraryClass } from "./library.js";

export interface LibraryStyle {
  block: BlockWriter;
  /** Names a new local in the library's letter case. */
  local(name: string): string;
  /** The project's methods that a callee such as `Client.Call<T>` may mean. */
  overloadsOf(callee: string): readonly FunctionPlace[];
  /** `?` in a library with nullable annotations, else empty. */
  nullable: string;
  /** Whether replies are read with `System.Text.Json`, which unlike Newtonsoft matches keys case-sensitively. */
  usesSystemJson: boolean;
}

export function libraryStyleOf(library: LibraryClass, isPascal: boolean, project: ProjectIndex): LibraryStyle {
  const code = project.code(library.file);
  const files = [...project.csharp.files.keys()].map((file) => project.code(file).masked);
  const [isSystem] = [[code.masked], files].flatMap((texts) => {
    if (texts.some((text) => /\bNewtonsoft\b|\bJsonConvert\b/.test(text))) return [false];
    return texts.some((text) => /\bSystem\.Text\.Json\b/.test(text)) ? [true] : [];
  });
  const isAnnotated = /^\s*#nullable enable|(\b(string|object|HttpResponseMessage)|\])\?[ >]/m.test(
    project.newFiles.has(library.file) ? files.join("\n") : code.masked,
  );
  return {
    block: blockWriter(project, code),
    local: (name) => (isPascal ? name : name.toLowerCase()),
    overloadsOf: (callee) => project.csharp.functionsNamed(/\w+(?=<|$)/.exec(callee)?.[0] ?? ""),
    nullable: isAnnotated ? "?" : "",
    usesSystemJson: isSystem ?? false,
  };
}
