// Inventories written out directly, so that documents are tested separately from source analysis.

export const leaf = (type, fallback?) => ({
  kind: "leaf",
  type,
  ...(fallback === undefined ? {} : { default: fallback }),
});
export const object = (fields, open = false) => ({
  kind: "object",
  fields: new Map(Array.isArray(fields) ? fields : Object.entries(fields)),
  open,
});
export const map = (rest, fields = {}) => ({ ...object(fields, true), rest });
export const oneOf = (values, fallback?) => ({ ...leaf("string", fallback), enum: { name: "EGlaze", values } });
export const jsonText = (json) => ({ ...leaf("string"), json });
export const array = (element) => ({ kind: "array", element });
export const UNKNOWN = { kind: "unknown" };

const FILE = "Source/Game/GameRpcs.cpp";

export const read = (name, source, shape, required = false) => ({
  name,
  source,
  shape,
  required,
  place: { file: FILE, line: 30 },
});

export const descriptor = (name, type, description = null, optional = false) => ({ name, type, description, optional });

/** `behaviour: null` is a handler whose body is not in the scanned files. */
export function route({ behaviour = {}, doc = null, endpoint = {}, ...rest } = {}) {
  const reads = behaviour?.reads ?? [];
  return {
    path: "/route",
    verbs: ["POST"],
    place: { file: FILE, line: 5 },
    registeredIn: { file: FILE, facts: { name: "RegisterAlwaysOnHttpCallbacks" } },
    endpoint: {
      status: behaviour ? "found" : "missing",
      handler: "OnCall",
      body: behaviour && { file: FILE, line: 20 },
      uncertainty: null,
      note: null,
      stub: null,
      doc,
      behaviour: behaviour && {
        readsBody: reads.some(({ source }) => source === "body"),
        readsQuery: reads.some(({ source }) => source === "query"),
        reads,
        readsKnown: true,
        reply: null,
        otherContentTypes: [],
        replyKnown: true,
        succeeds: true,
        failures: [],
        faults: [],
        notes: [],
        ...behaviour,
      },
      ...endpoint,
    },
    ...rest,
  };
}

export const hook = ({ name = "Warp", ...rest } = {}) =>
  route({
    name,
    path: `/${name.toLowerCase()}`,
    context: "AlwaysOn",
    category: null,
    descriptors: [],
    descriptorsKnown: true,
    excludes: [],
    ...rest,
  });

export function rpc({ wrapped = true, ...rest } = {}) {
  const made = hook(rest);
  const place = { file: "Build/Scripts/GameRpcLibrary.cs", line: 12 };
  const wrapper = { name: made.name, place, method: { file: place.file, facts: { name: made.name } }, async: false };
  return { name: made.name, hooks: [made], endpoint: made.endpoint, wrappers: wrapped ? [wrapper] : [] };
}

export const inventory = (rpcs, routes = []) => ({
  rpcs,
  routes,
  bindsRoutes: routes.length > 0,
  gaps: [],
  uncalledRegistrations: [],
  notes: [],
});
