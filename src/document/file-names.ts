import { uniqueNamer } from "../operations/unique-names.js";

const MAX_STEM_BYTES = 150;

/** A `<Name>.json` for each name that is legal on Windows, stays in its folder and collides with no other. */
export function documentFileNames(names: string[]): string[] {
  const unique = uniqueNamer([], (stem, count) => `${stem}-${count}`);
  // A name that is already safe keeps its file name, even if another name is sanitised to the same.
  const kept = names.map((name) => (safeStem(name) === name ? unique(name) : null));
  return names.map((name, index) => `${kept[index] ?? unique(safeStem(name))}.json`);
}

function safeStem(name: string): string {
  const letters = [...name.replace(/[^\p{L}\p{N}_.-]+/gu, "_").replace(/^[.-]+|\.{2,}|\.$/g, "_")];
  letters.length = Math.min(letters.length, MAX_STEM_BYTES);
  while (new TextEncoder().encode(letters.join("")).length > MAX_STEM_BYTES) letters.pop();
  const stem = letters.join("");
  return /^(con|prn|aux|nul|com\d|lpt\d|)(\.|$)/i.test(stem) ? `_${stem}` : stem;
}
