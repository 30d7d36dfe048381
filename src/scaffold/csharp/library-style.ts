// What new C# takes from the library around it, beyond the form of a wrapper.
import { isMapType, typeName } from "../../inventory/symbols/type-names.js";
import { type BlockWriter, blockWriter } from "../conventions/layout.js";
import type { ProjectIndex } from "../project-index.js";
import type { LibraryClass } from "./library.js";

interface MethodSignature {
  returns: string;
  /** The parameter that takes the RPC's arguments. */
  dictionary: { name: string; position: number } | undefined;
}

export interface LibraryStyle {
  block: BlockWriter;
  /** Names a new local in the library's letter case. */
  local(name: string): string;
  /** Finds one of the project's methods. */
  lookUp(method: string): MethodSignature | undefined;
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
    lookUp(method) {
      const overloads = project.csharp.functionsNamed(method).map(({ facts }) => facts);
      const dictionaries = overloads.flatMap(({ parameters }) =>
        parameters
          .filter(({ receiver }) => !receiver)
          .flatMap(({ name, type }, position) => (isMapType(typeName(type)) ? [{ name, position }] : [])),
      );
      return overloads[0] && { returns: overloads[0].returnType, dictionary: dictionaries[0] };
    },
    nullable: isAnnotated ? "?" : "",
    usesSystemJson: isSystem ?? false,
  };
}
