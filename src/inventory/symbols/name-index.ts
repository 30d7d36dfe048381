// Functions or variables by name. A game has one name in thousands of classes and files, so no lookup walks them all.
import type { FunctionFacts, VariableFacts } from "../../analyzers/facts.js";
import { addTo } from "../../workspace/collections.js";

export interface Named {
  file: string;
  facts: FunctionFacts | VariableFacts;
}

/** The places that share a name and an owner. */
interface Group<T> {
  everywhere: T[];
  /** By file: those that only their own file can see. */
  local: Map<string, T[]> | null;
}

const NONE: never[] = [];

export const ownerOf = (facts: { scope: string[] }): string | null => facts.scope.at(-1) ?? null;

/** Places are added in path order, and every answer keeps it. */
export class NameIndex<T extends Named> {
  private readonly all = new Map<string, T[]>();
  private readonly groups = new Map<string, Map<string | null, Group<T>>>();
  private readonly free = new Map<string, T[]>();

  constructor(readonly isLocal: (place: T) => boolean) {}

  add(place: T): void {
    addTo(this.all, place.facts.name, place);
  }

  named(name: string): readonly T[] {
    return this.all.get(name) ?? NONE;
  }

  /** Those of one class or namespace, or for null of none, that the file `from` can see. */
  ownedBy(owner: string | null, name: string, from: string): readonly T[] {
    const places = this.named(name);
    if (places.length < 2) {
      const [only] = places;
      return only && ownerOf(only.facts) === owner && (only.file === from || !this.isLocal(only)) ? places : NONE;
    }
    const group = (this.groups.get(name) ?? this.group(name, places)).get(owner);
    const local = group?.local?.get(from);
    if (!group || !local) return group?.everywhere ?? NONE;
    const position = ({ file, facts }: T): number => (file === from ? facts.start : file < from ? -1 : 2 ** 31);
    return [...group.everywhere, ...local].sort((a, b) => position(a) - position(b));
  }

  outsideClasses(name: string, isClass: (owner: string | null) => boolean): readonly T[] {
    let places = this.free.get(name);
    if (!places) {
      places = this.named(name).filter(({ facts }) => !facts.inClass && !isClass(ownerOf(facts)));
      this.free.set(name, places);
    }
    return places;
  }

  private group(name: string, places: readonly T[]): Map<string | null, Group<T>> {
    const byOwner = new Map<string | null, Group<T>>();
    for (const place of places) {
      const group = byOwner.get(ownerOf(place.facts)) ?? { everywhere: [], local: null };
      byOwner.set(ownerOf(place.facts), group);
      if (this.isLocal(place)) {
        group.local ??= new Map();
        addTo(group.local, place.file, place);
      } else group.everywhere.push(place);
    }
    this.groups.set(name, byOwner);
    return byOwner;
  }
}
