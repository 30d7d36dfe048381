export interface TreeShape {
  rpcs: number;
  /** Each class has a header, a source file, one register function and a module of its own. */
  rpcsPerClass: number;
  classesPerLibrary: number;
  /** Source files with no RPC code. */
  otherFiles: number;
  /** Every reply also contains a value whose type is declared nowhere, reached through names that are everywhere. */
  unknownReplies?: boolean;
}

export const SHAPES = {
  wide: { rpcs: 200, rpcsPerClass: 10, classesPerLibrary: 2, otherFiles: 69_950 },
  dense: { rpcs: 1_000, rpcsPerClass: 20, classesPerLibrary: 1, otherFiles: 200 },
  huge: { rpcs: 10_000, rpcsPerClass: 20, classesPerLibrary: 1, otherFiles: 2_000 },
  "one-class": { rpcs: 10_000, rpcsPerClass: 10_000, classesPerLibrary: 1, otherFiles: 2_000 },
  "small-files": { rpcs: 10_000, rpcsPerClass: 5, classesPerLibrary: 1, otherFiles: 2_000 },
  "unknown-replies": { rpcs: 10_000, rpcsPerClass: 20, classesPerLibrary: 1, otherFiles: 2_000, unknownReplies: true },
  "wide-unknown": { rpcs: 200, rpcsPerClass: 10, classesPerLibrary: 2, otherFiles: 69_950, unknownReplies: true },
} satisfies Record<string, TreeShape>;

export type TreeName = keyof typeof SHAPES;
