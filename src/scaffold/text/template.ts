// Fills in the templates that conventions are written in.
import { pascalCase, spellingsOf } from "./casing.js";

export type Slots = Record<string, string | undefined>;

/** These slots hold names, which a placeholder can ask for in any letter case. */
const NAME_SLOTS = ["rpc", "key", "context", "category"];
const PLACEHOLDER = /\{([A-Za-z][\w./-]*)(?: after ([^{}]*))?\}/g;
const ESCAPES = new Map(Object.entries({ "\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t" }));
const EACH = /\{each\}(.*?)\{end\}/s;

/** Escapes text for a string literal, in both C++ and C#. */
export function escaped(text: string): string {
  return text.replace(
    /[\\"\p{Cc}\u2028\u2029]/gu,
    (character) => ESCAPES.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function indented(text: string, indent = "\t"): string {
  return text.replace(/^(?=[^\n#])/gm, indent);
}

/** The slot that a placeholder reads: `rpc` for `rpc-name`. */
function slotOf(placeholder: string): string {
  return NAME_SLOTS.find((slot) => spellingsOf(slot, "").some(([known]) => known === placeholder)) ?? placeholder;
}

export function slotsIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].map(([, placeholder = ""]) => slotOf(placeholder));
}

function valueFor(placeholder: string, slots: Slots): string | undefined {
  const slot = slotOf(placeholder);
  const value = Object.hasOwn(slots, slot) ? slots[slot] : undefined;
  return value === undefined || slot === placeholder ? value : new Map(spellingsOf(slot, value)).get(placeholder);
}

const lastLine = (text: string): string => text.slice(text.lastIndexOf("\n") + 1);
const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? "";

function filled(written: string, template: string, slots: Slots): string {
  let text = written;
  let done = 0;
  for (const { 0: whole, 1: placeholder = "", 2: prefix = "", index } of template.matchAll(PLACEHOLDER)) {
    text += template.slice(done, index);
    done = index + whole.length;
    const value = valueFor(placeholder, slots)?.slice(prefix.length);
    const line = lastLine(text);
    const isQuoted = line.replace(/\\./g, "").split('"').length % 2 === 0;
    if (value === undefined) text += whole;
    else text += isQuoted ? escaped(value) : value.replace(/\n(?=[^\n#])/g, `\n${indentOf(line)}`);
  }
  return text + template.slice(done);
}

/**
 * `{each}...{end}` is repeated for each item. Statements get a line each. Anything else is comma-separated, on separate
 * lines if `{each}` starts its line. `lists` has the items of each such part; the last list is reused.
 */
export function render(template: string, slots: Slots, ...lists: Slots[][]): string {
  const parts = template.split(EACH);
  let text = filled("", parts[0] ?? "", slots);
  for (let index = 1; index < parts.length; index += 2) {
    const items = lists[(index - 1) / 2] ?? lists.at(-1) ?? [];
    const [item = "", line] = [parts[index], lastLine(text)];
    let rest = parts[index + 1] ?? "";
    const lineBreak = `\n${indentOf(line)}`;
    const separator = item.endsWith(";") ? lineBreak : line.trim() === "" ? `,${lineBreak}` : ", ";
    for (const [position, own] of items.entries())
      text = filled(position === 0 ? text : text + separator, item, { ...slots, ...own });
    if (items.length === 0 && /,\s*$/.test(text)) text = text.replace(/,\s*$/, "");
    else if (items.length === 0) rest = rest.replace(/^,?\s*/, "");
    text = filled(text, rest, slots);
  }
  return text;
}

/** Renders a template as a valid identifier, whatever characters the names contain. */
export function renderName(template: string, slots: Slots): string {
  const legal = Object.entries(slots).map(([slot, name = ""]) => [
    slot,
    /^\w*[A-Za-z]\w*$/.test(name) ? name : pascalCase(name) || "Value",
  ]);
  return render(template, Object.fromEntries(legal))
    .replace(/\W/g, "_")
    .replace(/^(?=\d)/, "_");
}

/** Takes `preferred`, or else the first free name of `others` or of their numbered forms, and adds it to `taken`. */
export function claim(taken: Set<string>, preferred: string, ...others: string[]): string {
  let name = [preferred, ...others].find((candidate) => !taken.has(candidate));
  for (let count = 2; name === undefined || taken.has(name); count++) name = `${others.at(-1) ?? preferred}${count}`;
  taken.add(name);
  return name;
}
