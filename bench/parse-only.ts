// The baseline for a dense tree: reads and parses the files named on stdin, and looks at none of the syntax.
import fs from "node:fs";
import { createRequire } from "node:module";
import type Parser from "tree-sitter";

const require = createRequire(import.meta.url);

function parserOf(grammar: string): Parser {
  const parser = new (require("tree-sitter") as typeof Parser)();
  parser.setLanguage(require(grammar));
  return parser;
}

const cpp = parserOf("tree-sitter-cpp");
const csharp = parserOf("tree-sitter-c-sharp");
for (const file of fs.readFileSync(0, "utf8").split("\n")) {
  const text = fs.readFileSync(file, "utf8");
  (file.endsWith(".cs") ? csharp : cpp).parse(text, undefined, { bufferSize: text.length + 1 });
  console.log(file);
}
