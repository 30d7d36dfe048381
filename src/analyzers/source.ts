// A masked file while it is lowered to facts: its text, its positions, and which calls were parsed.
import type { Declaration, Expression, FileFacts, Macro, PreprocessorArm, Span, Statement } from "./facts.js";
import type { SyntaxNode } from "./parser.js";
import { splitTypeList } from "./text/brackets.js";
import { docComment } from "./text/doc-comments.js";
import { lastAtOrBefore, type Range, skipSpaceBack } from "./text/ranges.js";

export interface Masked {
  /** What the parser reads. */
  code: string;
  /** The same offsets as `code`, with string literals intact. */
  literals: string;
  /** The same offsets as `code`, with every arm of an `#if`, including those that the parser skips. */
  compiled: string;
  /** Maps an offset in `code` to the file; they differ after a macro. */
  toOriginal: (offset: number, side: "start" | "end") => number;
  /** Blanked annotations such as `UPROPERTY` and their specifiers, by the offset of the declaration after them. */
  annotations: Map<number, string[]>;
  bracketDepth: number;
  variants: number;
  /** These are in the file's own offsets. */
  comments: Range[];
  dropped: Range[];
  arms: PreprocessorArm[];
  macros: FileFacts["macros"];
  includes: string[];
  /** Each `#include`, with the file's macros that the included text can use. */
  inclusions?: { start: number; macros: Macro[] }[];
}

/** Deeper syntax than this is left unread, so that no later recursion can overflow the stack. */
const MAX_SYNTAX_DEPTH = 700;
export class Source {
  /** Names used since the last `takeMentions`. */
  private mentions = new Set<string>();
  private readonly lineStarts: number[] = [0];
  /** The names of the calls, constructions and declarations that are in the facts. */
  readonly accounted: Range[] = [];
  private depth = 0;
  /** Variables that the current statement declares inside an expression, as `is Client c` does. */
  hoisted: Declaration[] = [];
  /** How many pieces of syntax could not be read. */
  unread = 0;

  constructor(
    private readonly original: string,
    readonly masked: Masked,
    readonly facts: FileFacts,
  ) {
    for (let at = original.indexOf("\n"); at >= 0; at = original.indexOf("\n", at + 1)) this.lineStarts.push(at + 1);
  }

  text(node: Range | undefined): string {
    return node ? this.masked.code.slice(node.start, node.end) : "";
  }

  /** A type or a qualified name, without the white space that does not matter. */
  compact(node: Range | undefined): string {
    const text = this.text(node);
    return /\s/.test(text)
      ? text
          .replace(/\s+/g, " ")
          .replace(/ ?([^\w ]) ?/g, "$1")
          .replaceAll(",", ", ")
      : text;
  }

  /** The punctuation or keywords between two offsets. */
  between(start: number, end: number): string {
    return this.masked.code.slice(start, end).trim();
  }

  lineAt(originalOffset: number): number {
    return lastAtOrBefore(this.lineStarts, originalOffset, (start) => start) + 1;
  }

  span(node: Range, named: Range = node): Span {
    const { toOriginal } = this.masked;
    const line = this.lineAt(toOriginal(named.start, "start"));
    return { start: toOriginal(node.start, "start"), end: toOriginal(node.end, "end"), line };
  }

  doc(node: Range): string | undefined {
    const { code, comments, toOriginal } = this.masked;
    const after = toOriginal(skipSpaceBack(code, node.start), "end");
    return docComment(this.original, comments, after, toOriginal(node.start, "start"));
  }

  /** Splits `A<B>::C<D, E>` into the name `A::C`, its own type arguments and those of its class. */
  name(node: Range): { name: string; typeArguments?: string[]; ownerArguments?: string[] } {
    const text = this.compact(node).replace(/^(template |::|@)|(?<=::)template /g, "");
    if (!text.includes("<") || /\boperator ?<<?=?$/.test(text))
      return { name: text.replace("operator <", "operator<") };
    let name = "";
    let depth = 0;
    let opened = 0;
    let ofOwner = {};
    for (let at = 0; at < text.length; at++) {
      if (text[at] === "<" && depth++ === 0) opened = at;
      else if (text[at] === ">") {
        if (--depth === 0 && /^::\w+(<|$)/.test(text.slice(at + 1)))
          ofOwner = { ownerArguments: splitTypeList(text.slice(opened + 1, at)) };
      } else if (depth === 0) name += text[at];
    }
    return {
      name,
      ...ofOwner,
      ...(text.endsWith(">") && { typeArguments: splitTypeList(text.slice(opened + 1, -1)) }),
    };
  }

  mention(name: string): void {
    if (!name.includes(":")) this.mentions.add(name);
    else for (const part of name.split("::")) this.mentions.add(part);
  }

  takeMentions(): string[] {
    const names = [...this.mentions];
    this.mentions = new Set();
    return names;
  }

  /** Records that the name in this range, which brackets follow, is in the facts. */
  account(node: Range | undefined): void {
    // After a syntax error one "name" can swallow whole statements.
    if (node && !this.text(node).includes("(")) this.accounted.push(node);
  }

  /** Lowers one level deeper, unless that is too deep. */
  nested<T>(lower: (node: SyntaxNode, source: Source) => T, node: SyntaxNode, tooDeep: T): T {
    if (this.depth >= MAX_SYNTAX_DEPTH) {
      this.unread++;
      return tooDeep;
    }
    this.depth++;
    const lowered = lower(node, this);
    this.depth--;
    return lowered;
  }

  /** Lowers a statement, after the variables that it declares and a mark if something in it could not be read. */
  guarded(node: SyntaxNode, lower: () => Statement[]): Statement[] {
    const { unread, hoisted } = this;
    this.hoisted = [];
    const lowered = lower();
    const statements = this.hoisted.length > 0 ? [...this.hoisted, ...lowered] : lowered;
    this.hoisted = hoisted;
    if (this.unread === unread) return statements;
    this.unread = unread;
    return [{ kind: "unreadable", ...this.span(node) }, ...statements];
  }

  markers(): FileFacts["markers"] {
    return this.masked.comments.flatMap(({ start, end }) => {
      const text = this.original.slice(start, end);
      return text.includes("rpckit")
        ? [{ text: text.replaceAll("\r\n", "\n"), start, end, line: this.lineAt(start) }]
        : [];
    });
  }
}

export const NOTHING: Expression = { kind: "opaque", parts: [] };
