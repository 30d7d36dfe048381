// The only module that uses tree-sitter. Everything else reads the plain copy made here.
import { createRequire } from "node:module";
import type Parser from "tree-sitter";
import { getOrCompute } from "../workspace/collections.js";
import type { Language } from "./facts.js";

/** A named node. Punctuation and keywords are left out: they are read from the text between nodes. */
export interface SyntaxNode {
  type: string;
  field: string;
  start: number;
  end: number;
  children: SyntaxNode[];
}

/** Members of the pinned binding's cursor that its typings leave out. */
type NativeCursor = Parser.TreeCursor & { nodeTypeId: number; currentFieldId: number };

interface Grammar {
  parser: Parser;
  /** By id; null for punctuation. Every string fetched from the binding is a costly native call. */
  types: Map<number, { name: string; leaf: boolean } | null>;
  fields: string[];
}

const PACKAGES: Record<Language, string> = { cpp: "tree-sitter-cpp", csharp: "tree-sitter-c-sharp" };
const TIMEOUT_SECONDS = 120;
/** Nodes that are read as text, so their children need no copy. */
const LEAVES =
  /^(\w*identifier|(?!compound)\w+_literal|(?!primary)\w+_type|(sized|placeholder)_type_specifier|type_(descriptor|qualifier)|template_(function|method)|(generic|qualified|dependent)_name|concatenated_string|modifier|true|false|this)$/;
const NO_CHILDREN: SyntaxNode[] = [];

const require = createRequire(import.meta.url);
const grammars = new Map<Language, Grammar>();

function grammarOf(language: Language): Grammar {
  return getOrCompute(grammars, language, () => {
    const parser = new (require("tree-sitter") as typeof Parser)();
    parser.setLanguage(require(PACKAGES[language]));
    parser.setTimeoutMicros(TIMEOUT_SECONDS * 1e6);
    return { parser, types: new Map(), fields: [] };
  });
}

/** Null when parsing timed out. */
export function parse(text: string, language: Language): SyntaxNode | null {
  const grammar = grammarOf(language);
  const tree = grammar.parser.parse(text, undefined, { bufferSize: text.length + 1 }) as Parser.Tree | null;
  if (tree) return copyTree(tree.walk() as NativeCursor, grammar);
  grammar.parser.reset();
  return null;
}

/** Without recursion, as a long `else if` chain is as deep as it is long. */
function copyTree(cursor: NativeCursor, grammar: Grammar): SyntaxNode {
  const root: SyntaxNode = { type: "root", field: "", start: 0, end: cursor.endIndex, children: [] };
  if (!cursor.gotoFirstChild()) return root;
  const ancestors: SyntaxNode[] = [];
  let parent = root;
  for (;;) {
    const typeId = cursor.nodeTypeId;
    let type = grammar.types.get(typeId);
    if (type === undefined) {
      const name = cursor.nodeType;
      type = cursor.nodeIsNamed || name === "this" ? { name, leaf: LEAVES.test(name) } : null;
      grammar.types.set(typeId, type);
    }
    if (type) {
      const fieldId = cursor.currentFieldId || 0;
      grammar.fields[fieldId] ??= cursor.currentFieldName ?? "";
      const field = grammar.fields[fieldId];
      const node = { type: type.name, field, start: cursor.startIndex, end: cursor.endIndex, children: NO_CHILDREN };
      parent.children.push(node);
      if (!type.leaf && cursor.gotoFirstChild()) {
        node.children = [];
        ancestors.push(parent);
        parent = node;
        continue;
      }
    }
    while (!cursor.gotoNextSibling()) {
      const above = ancestors.pop();
      if (!above) return root;
      parent = above;
      cursor.gotoParent();
    }
  }
}

export function fieldOf(node: SyntaxNode | undefined, field: string): SyntaxNode | undefined {
  return node?.children.find((child) => child.field === field);
}

export function childOf(node: SyntaxNode | undefined, type: string): SyntaxNode | undefined {
  return node?.children.find((child) => child.type === type);
}

/** A signature with an error in it may be a call that was parsed as a declaration. */
export function containsError(node: SyntaxNode): boolean {
  const pending = [node];
  for (const { type, children } of pending) {
    if (type === "ERROR") return true;
    for (const child of children) pending.push(child);
  }
  return false;
}
