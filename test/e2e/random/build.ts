// Compiles the project and the driver against the stand-in.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { engineFlags, engineLibraries, runTool, STAND_IN } from "../support/compilers.js";
import { generatedHeader } from "../support/header-tool.js";
import type { Handler } from "./grammar/handler.js";
import { headerOf, SOURCE_FOLDER } from "./project.js";

/** The newest engine whose simple response has no `fatal`, which documents list only where the code passes it. */
const ENGINE = "5.4";
const DRIVER = fileURLToPath(new URL("driver", import.meta.url));
/** Each unit compiles the same templates again, so there are few. This bounds the memory that one takes. */
const MAX_HANDLERS_PER_UNIT = 200;

function unitOf(handlers: Handler[]): string {
  const parts = handlers.map(({ rpc, className, triggers }) => {
    const calls = triggers.map((trigger) => `static_cast<${className}*>(Object)->${trigger}();`).join(" ");
    return `#include "${rpc}.cpp"
static const bool bAdded${rpc} = AddSubject("${rpc}", {
	[]() -> UExternalRpcRegistrationComponent* { return new ${className}; },
	[](UExternalRpcRegistrationComponent* Object) { ${calls} }});
`;
  });
  return ['#include "Subject.h"\n', ...parts].join("");
}

/** Builds in `out`, which must be outside `root`. Returns the program's path. */
export async function buildDriver(root: string, out: string, handlers: Handler[]): Promise<string> {
  const write = (name: string, text: string): string => {
    fs.writeFileSync(path.join(out, name), text);
    return path.join(out, name);
  };
  for (const handler of handlers) {
    const generated = generatedHeader(`${handler.rpc}.h`, headerOf(handler));
    if (generated) write(generated.name, generated.text);
  }
  const folders = [out, path.join(root, SOURCE_FOLDER), DRIVER, path.join(STAND_IN, "runtime")];
  const flags = [...engineFlags(ENGINE), "-O0", "-Wall", "-Werror", "-Wno-unused", ...folders.map((it) => `-I${it}`)];
  const compile = async (source: string): Promise<string> => {
    const object = path.join(out, `${path.basename(source)}.o`);
    await runTool("g++", [...flags, "-c", source, "-o", object]);
    return object;
  };
  const unitCount = Math.max(
    Math.min(os.availableParallelism(), 4),
    Math.ceil(handlers.length / MAX_HANDLERS_PER_UNIT),
  );
  const units = Array.from({ length: unitCount }, (_, unit) =>
    write(`Unit${unit}.cpp`, unitOf(handlers.filter((_, index) => index % unitCount === unit))),
  );
  const [objects, libraries] = await Promise.all([
    Promise.all([...units, path.join(DRIVER, "Driver.cpp")].map(compile)),
    engineLibraries(ENGINE, { server: false }),
  ]);
  const program = path.join(out, "driver");
  await runTool("g++", [...objects, ...libraries, "-o", program]);
  return program;
}
