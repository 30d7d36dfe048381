// Every convention, each with the examples that it is learnt from.
import type { Hook, Wrapper } from "../../inventory/types.js";
import { libraryWrappers } from "../csharp/library.js";
import type { ProjectIndex } from "../project-index.js";
import { BINDING, BINDING_WRAPPER } from "./binding-form.js";
import type { Convention } from "./convention.js";
import { DESCRIPTOR_NAME } from "./descriptor-form.js";
import * as handler from "./handler-form.js";
import * as hook from "./hook-form.js";
import { BRACES, filesOf, INDENT } from "./layout.js";
import * as reply from "./reply-form.js";
import * as request from "./request-form.js";
import { RESPONSE_CLASS, RESPONSE_MEMBER, RESPONSE_NAME } from "./response-form.js";
import * as routes from "./routes.js";
import { WRAPPER_FORMS } from "./wrapper-form.js";
import * as names from "./wrapper-names.js";

export const LIBRARY: Convention<Wrapper> = {
  key: "wrapper.library",
  meaning: "The file that gets new wrappers.",
  shape: [/\.cs$/i, "a .cs file, relative to the root"],
  observe: ({ place }) => place.file,
};

/** A string is a file, which is an example of layout. */
type Example = string | Hook | Wrapper;

export interface CatalogueEntry extends Convention<Example> {
  examples(project: ProjectIndex): Example[];
}

const entriesOf = <E extends Example>(
  of: Convention<E>[],
  examples: (project: ProjectIndex) => E[],
): CatalogueEntry[] => of.map((convention) => ({ ...convention, examples }));

export function catalogue(contexts: string[]): CatalogueEntry[] {
  const ofHooks = [
    ...[hook.HOOK_FORM, hook.HOOK_FORM_WITH_PARAMETERS, BINDING, BINDING_WRAPPER],
    ...[routes.PATH, routes.CATEGORY, DESCRIPTOR_NAME, routes.ARRAY_TYPE, ...Object.values(routes.VERB)],
    ...[routes.HANDLER_NAME, handler.DECLARATION, handler.PARAMETERS, handler.COMMENT, handler.HANDLER_BRACE],
    ...[request.READ_BODY, request.BODY_NAME, request.QUERY_MEMBER, request.LOCAL, request.BOOL_LOCAL],
    ...[reply.FAILURE, reply.BAD_BODY_MESSAGE, reply.MISSING_MESSAGE, reply.REPLY, routes.GUARD],
  ];
  const ofWrappers = [
    ...[LIBRARY, ...WRAPPER_FORMS, names.SENT_NAME, names.METHOD_NAME, names.ASYNC_NAME, names.PARAMETER_NAME],
    ...[names.BOOL_PARAMETER_NAME, names.LIST_TYPE, names.WRAPPER_COMMENT],
    ...[RESPONSE_NAME, RESPONSE_CLASS, RESPONSE_MEMBER],
  ];
  return [
    ...[...contexts, "Unknown"].flatMap((name) =>
      entriesOf(
        [routes.REGISTER_FUNCTION, routes.NEIGHBOUR_PATH, routes.CATEGORY].map((it) => routes.ofContext(it, name)),
        ({ examples }) => examples.filter(({ context }) => context === name),
      ),
    ),
    ...entriesOf(ofHooks, ({ examples }) => examples),
    ...entriesOf([INDENT.cpp, BRACES.cpp], (project) => filesOf(project, "cpp")),
    ...entriesOf(ofWrappers, libraryWrappers),
    ...entriesOf([INDENT.csharp, BRACES.csharp], (project) => filesOf(project, "csharp")),
  ];
}
