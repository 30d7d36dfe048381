// An RPC's one-sentence description.

const COMMENT_DELIMITERS = /^\s*(\/\*[*!]*<?|\/\/[/!]*<?|\*+(?=\s|$))|\*+\/\s*$/g;
const SUMMARY_TAGS = /[@\\](brief|short)\b:?|<\/?summary>/g;
const TAG = /(^|\s)([@\\](t?param|returns?|retval|see|note|warning|throws|todo|details)\b|<(param|returns|remarks)\b)/;
const RULER = /^[-=*/~#_\s]*$/;
const LIST_ITEM = /^([-*+]|\d+[.)])\s/;
/** Notes for maintainers and commented-out code are not part of a description. */
const TASK_COMMENT = /^@?(TODO|FIXME|HACK|XXX|NOLINT\w*)\b/;
const CODE = /^[\w:<>*& ]*\w\(.*\)( const| override)* ?[;{]$/;
const ABBREVIATION = /(^|[\s(])(e\.g|i\.e|vs|cf|approx|incl|excl|resp|esp)\.$/i;

/** The first sentence of a doc comment, with or without its delimiters. Null when it contains no prose. */
export function firstSentence(comment: string): string | null {
  const text = firstParagraph(comment);
  for (const match of text.matchAll(/[.!?]+["')]*(?=\s|$)|[。！？]/g)) {
    const sentence = text.slice(0, match.index + match[0].length);
    const continues = /(\betc\.|\.\.\.)\)?$/.test(sentence) && /^\s+\p{Ll}/u.test(text.slice(sentence.length));
    if (!continues && !ABBREVIATION.test(sentence) && !endsInsideBrackets(sentence, text)) return sentence;
  }
  return text || null;
}

/** `UIOpenMenu` gives "UI open menu." */
export function sentenceFromName(name: string): string {
  const words = name.match(/\d*\p{Lu}+s?(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+|\p{L}+/gu) ?? [name];
  const text = words.map((word) => (/^\p{Lu}\p{Ll}*$/u.test(word) ? word.toLowerCase() : word)).join(" ");
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

function firstParagraph(comment: string): string {
  const lines: string[] = [];
  // A task comment or commented-out code runs to the end of its paragraph.
  let isSkipping = false;
  for (const raw of comment.split(/\r\n?|\n/)) {
    const line = raw.replace(COMMENT_DELIMITERS, "").replace(SUMMARY_TAGS, "").trim();
    if (TASK_COMMENT.test(line) || CODE.test(line)) {
      if (lines.length > 0) break;
      isSkipping = true;
    } else if (line === "") isSkipping = false;
    if (isSkipping) continue;
    const tag = line.search(TAG);
    const prose = tag < 0 ? line : line.slice(0, tag);
    const blank = RULER.test(prose);
    if (lines.length > 0 && (blank || LIST_ITEM.test(prose))) break;
    if (!blank) lines.push(prose);
    if (tag >= 0) break;
  }
  return lines.join(" ").replace(/\s+/g, " ").trim();
}

function endsInsideBrackets(sentence: string, text: string): boolean {
  return sentence.lastIndexOf("(") > sentence.lastIndexOf(")") && text.includes(")", sentence.length);
}
