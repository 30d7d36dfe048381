import type { Author, Draft } from "./draft.js";
import type { Survey } from "./project-index.js";

/** What every writer of a layer is handed. */
export interface Writing {
  survey: Survey;
  draft: Draft;
  author: Author;
}
