/** Why the engine rejects a path; null if it is valid. Dots pass, as newer engines allow them. */
export function pathError(path: string): string | null {
  if (!path.startsWith("/")) return "does not start with /";
  if (path === "/") return "is only /";
  const [character] = /[^!-~]|[,<>[\]{}#^\\|]/u.exec(path) ?? [];
  return character === undefined ? null : `contains ${character === " " ? "a space" : `"${character}"`}`;
}

/** A path as the router compares it. */
export function routeKey(path: string): string {
  return path.toLowerCase().replace(/(?<=.)\/$/, "");
}
