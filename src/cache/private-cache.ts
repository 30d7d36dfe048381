import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { causeOf, isNotFound } from "../workspace/errors.js";
import { type Boundary, isAllowed, kindOf, readOwnFile } from "../workspace/paths.js";
import { makeGeneratedFolder, removeLeftovers, writeAtomically } from "../workspace/safe-write.js";
import { toolVersion } from "../workspace/version.js";

const FOLDER = ".rpc/cache";
const HEADER = /^rpckit cache (\w+) (\w+)\n/;

/** For cache keys and checksums. */
export function hashOf(parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha1")).digest("hex");
}

function readCodeIn(layer: string): Buffer[] {
  const folder = fileURLToPath(new URL(`../${layer}/`, import.meta.url));
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return names.filter((name) => /(?<!\.d)\.[jt]s$/.test(name)).map((name) => fs.readFileSync(path.join(folder, name)));
}

let fingerprint: string | undefined;

/** A hash of the code that produces the cached data: installs from git can differ and have one version number. */
function codeFingerprint(): string {
  fingerprint ??= hashOf([toolVersion(), ...["analyzers", "inventory", "cache"].flatMap(readCodeIn)]);
  return fingerprint;
}

/** The files of `.rpc/cache/`. Each starts with its writer's version and a checksum. A failure is only a warning. */
export class PrivateCache {
  private unwritable = false;

  constructor(
    private readonly boundary: Boundary,
    private readonly warnings: string[],
  ) {}

  has(name: string): boolean {
    const file = path.join(this.boundary.root, FOLDER, name);
    return isAllowed(this.boundary, file) && kindOf(file) === "file";
  }

  /** Null when the file is missing, damaged or from another version. */
  read(name: string): Buffer | null {
    let problem = "it is damaged";
    try {
      const content = readOwnFile(this.boundary, `${FOLDER}/${name}`);
      const [header = "", version, sum] = HEADER.exec(content.toString("latin1", 0, 200)) ?? [];
      if (header && version !== codeFingerprint()) return null;
      const body = content.subarray(header.length);
      if (sum === hashOf([body])) return body;
    } catch (error) {
      if (isNotFound(error)) return null;
      problem = causeOf(error);
    }
    this.warnings.push(`The cache ${FOLDER}/${name} was not used: ${problem}. The source was scanned instead.`);
    return null;
  }

  write(name: string, parts: Uint8Array[]): void {
    if (this.unwritable) return;
    try {
      const header = Buffer.from(`rpckit cache ${codeFingerprint()} ${hashOf(parts)}\n`);
      const folder = makeGeneratedFolder(this.boundary, FOLDER);
      writeAtomically(path.join(folder, name), [header, ...parts], { durable: false });
      removeLeftovers(folder);
    } catch (error) {
      this.unwritable = true;
      this.warnings.push(
        `The cache ${FOLDER}/ could not be written: ${causeOf(error)}. Pass --no-cache to run without it.`,
      );
    }
  }
}
