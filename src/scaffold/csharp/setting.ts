// What new C# takes from the library around it, beyond the form of a wrapper.
import { isMapType, typeName } from "../../inventory/symbols/type-names.js";
import { type Block, blockWriter } from "../conventions/layout.js";
import type { Survey } from "../project-index.js";
import type { Library } from "./library.js";

export interface Callee {
  returns: string;
  /** Its parameter for the arguments. */
  dictionary: { name: string; position: number } | undefined;
}

export interface Setting {
  block: Block;
  /** Spells a new local as the library's own are. */
  local(name: string): string;
  /** A method of the project's. */
  lookUp(method: string): Callee | undefined;
  /** `?` where a reference that may be null must say so, else empty. */
  nullable: string;
  /** Whether replies are read with `System.Text.Json`, which unlike Newtonsoft minds the letter case of keys. */
  usesSystemJson: boolean;
}

export function settingFor(library: Library, isPascal: boolean, survey: Survey): Setting {
  const code = survey.code(library.file);
  const files = [...survey.csharp.files.keys()].map((file) => survey.code(file).bare);
  const [isSystem] = [[code.bare], files].flatMap((texts) => {
    if (texts.some((text) => /\bNewtonsoft\b|\bJsonConvert\b/.test(text))) return [false];
    return texts.some((text) => /\bSystem\.Text\.Json\b/.test(text)) ? [true] : [];
  });
  const isAnnotated = /^\s*#nullable enable|(\b(string|object|HttpResponseMessage)|\])\?[ >]/m.test(
    survey.newFiles.has(library.file) ? files.join("\n") : code.bare,
  );
  return {
    block: blockWriter(survey, code),
    local: (name) => (isPascal ? name : name.toLowerCase()),
    lookUp(method) {
      const overloads = survey.csharp.functionsNamed(method).map(({ facts }) => facts);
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
