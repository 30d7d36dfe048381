import { createRequire } from "node:module";

export function toolVersion(): string {
  const manifest: { version: string } = createRequire(import.meta.url)("../../package.json");
  return manifest.version;
}
