import type { ChangeOrigin, Draft } from "./draft.js";
import type { ProjectIndex } from "./project-index.js";

/** What every writer of a layer is handed. */
export interface WriteContext {
  project: ProjectIndex;
  draft: Draft;
  origin: ChangeOrigin;
}
