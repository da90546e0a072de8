export type Visibility = "public" | "protected" | "private";

/** One entry in a method table. An `undefined` one is what `undef_method` leaves. */
export interface MethodEntry {
  name: string;
  visibility: Visibility | "undefined";
  /** For an alias, the name that the code was defined under. */
  aliasOf: string | null;
  /** True for `private :name` on an inherited method: the code is further up. */
  onlySetsVisibility: boolean;
  /** Where the code is, such as `main.rb:3`. Empty for code written in C. */
  origin: string;
  /** The line in the editor, if the method is defined there. */
  line: number | null;
}

/** A class, a module or a singleton class. */
export interface Table {
  name: string;
  kind: "class" | "module" | "singleton";
  /** For the singleton class of a class or module, the index of that class or module. */
  attachedTo: number | null;
  /** The methods that the program defined. */
  methods: MethodEntry[];
  /** The names of all other methods, separated by spaces. */
  builtIn: Record<MethodEntry["visibility"], string>;
}

export type Role = "class" | "singleton" | "module" | "included" | "prepended" | "extended";

/** One position in an ancestor chain. A module can appear at several. */
export interface Ancestor {
  /** An index into `ObjectGraph.tables`. */
  table: number;
  role: Role;
  /** The class that a module was mixed into, and otherwise the table itself. */
  host: number;
}

/** An object that a diagram shows. A `sketch` is a short form of `inspect`. */
export interface Subject {
  /** The variable or constant that holds it. */
  name: string;
  sketch: string;
  isFrozen: boolean;
  variables: { name: string; sketch: string }[];
  /** Where Ruby looks for this object's methods, in order. */
  lookup: Ancestor[];
  /** For a class or a module: its own table, and its ancestors. */
  table: number | null;
  ancestors: Ancestor[];
}

export interface ObjectGraph {
  subjects: Subject[];
  tables: Table[];
}

export const GRAPH_LIMITS = { subjects: 200, boxesPerColumn: 16, linesPerBox: 12 };

export const ROLE_LABELS: Record<Role, string> = {
  class: "class",
  singleton: "singleton class",
  module: "module",
  included: "included module",
  prepended: "prepended module",
  extended: "extended module",
};

const namesIn = (list: string): string[] => (list ? list.split(" ") : []);

export function builtInCount({ builtIn }: Table): number {
  return namesIn(builtIn.public).length + namesIn(builtIn.protected).length + namesIn(builtIn.private).length;
}

export function allEntries({ methods, builtIn }: Table): MethodEntry[] {
  const rest = (["public", "protected", "private", "undefined"] as const).flatMap((visibility) =>
    namesIn(builtIn[visibility]).map((name) => ({
      name,
      visibility,
      aliasOf: null,
      onlySetsVisibility: false,
      origin: "",
      line: null,
    })),
  );
  return [...methods, ...rest];
}

export function tableAt({ tables }: Pick<ObjectGraph, "tables">, { table }: Pick<Ancestor, "table">): Table {
  const found = tables[table];
  if (!found) throw new Error(`The graph has no table ${table}`);
  return found;
}
