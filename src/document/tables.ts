// The tables that Markdown and the HTML page share, as plain text.
import type { Place } from "../inventory/types.js";
import { describeWithValues } from "../operations/enums.js";
import { fieldsOf, innermost, typeLabel } from "../operations/fields.js";
import { inputsOf, type Operation } from "../operations/operation.js";

/** A table has as many of its columns as its rows have cells. */
export const COLUMNS = {
  request: ["Parameter", "Type", "In", "Required", "Default", "Description"],
  reply: ["Field", "Type", "Description"],
  layers: ["Layer", "Status", "Function", "Place"],
};

export function tablesOf(operation: Operation): Record<keyof typeof COLUMNS, string[][]> {
  return {
    request: requestRows(operation),
    reply: replyRows(operation),
    layers: layerRows(operation),
  };
}

export function placeText({ file, line }: Place): string {
  return `${file}:${line}`;
}

function requestRows(operation: Operation): string[][] {
  return inputsOf(operation).flatMap(({ name, shape, location, required, description }) =>
    fieldsOf(shape, name).map((field, index) => {
      const fallback = field.shape.kind === "leaf" ? field.shape.default : undefined;
      // Only the parameter itself is known to be required or not, and has a description.
      const isTopLevel = index === 0;
      return [
        field.path,
        typeLabel(field.shape),
        location,
        isTopLevel ? (required ? "yes" : "no") : "",
        fallback === undefined ? "" : JSON.stringify(fallback),
        describeWithValues(isTopLevel ? description : null, innermost(field.shape)) ?? "",
      ];
    }),
  );
}

/** Only an enum has a description, so most replies need no such column. */
function replyRows({ reply }: Operation): string[][] {
  const rows = (reply ? fieldsOf(reply) : []).map(({ path, shape }) => [
    path || "(whole reply)",
    typeLabel(shape),
    describeWithValues(null, innermost(shape)) ?? "",
  ]);
  return rows.some((row) => row.at(-1)) ? rows : rows.map((row) => row.slice(0, -1));
}

function layerRows({ rpc, route }: Operation): string[][] {
  const { status, handler, body } = route.endpoint;
  const rows = [
    ...(rpc?.hooks ?? [route]).map((hook) => ["hook", "found", hook.registeredIn.facts.name, placeText(hook.place)]),
    ["endpoint", status, handler ?? (body ? "(lambda)" : ""), body ? placeText(body) : ""],
  ];
  if (!rpc) return rows;
  const wrappers = new Map(rpc.wrappers.map(({ place, method }) => [placeText(place), method.facts.name]));
  const library = [...wrappers].map(([place, method]) => ["library", "found", method, place]);
  return [...rows, ...(library.length > 0 ? library : [["library", "missing", "", ""]])];
}
