/** A release of Unreal Engine. Hotfixes change no API, so the patch number is not kept. */
export interface EngineVersion {
  major: number;
  minor: number;
}

/** Reads `5.6` and `5.6.1`. Null for other text, such as the GUID or the name of a source build. */
export function parseEngineVersion(text: string): EngineVersion | null {
  const match = /^(\d{1,4})\.(\d{1,4})(?:\.\d+)?$/.exec(text.trim());
  return match && { major: Number(match[1]), minor: Number(match[2]) };
}

export function engineVersionText({ major, minor }: EngineVersion): string {
  return `${major}.${minor}`;
}

/** Negative if `a` is the older one, 0 if they are the same. */
export function compareEngineVersions(a: EngineVersion, b: EngineVersion): number {
  return a.major - b.major || a.minor - b.minor;
}
