import { GRAPH_LIMITS, type ObjectGraph } from "../../objects/graph";
import { graphAt } from "../../trace/graph-at";
import type { ModuleVersion } from "../../trace/model";
import type { Program } from "../program";
import type { Value } from "./c-api";
import { Heap } from "./heap/heap";
import { bindingLocals } from "./heap/locals";
import { ObjectReader } from "./heap/object-reader";
import type { Vm } from "./vm";

/** Names that stand for any value of a kind, so that the console can complete after a literal. */
const SAMPLES = ['""', "[]", "{}", "0", ":a"];

const MAX_CONSTANT_DEPTH = 3;
const isProgramFile = (file: string): boolean => file !== "" && !/^(\/usr\/|<internal:)/.test(file);

const topLevelLocals = (vm: Vm, heap: Heap): Map<string, Value> =>
  new Map(bindingLocals(heap, vm.harness("scope").value).map(({ name, value }) => [name, value]));

/** The names of the program's top-level variables. */
export function localVariables(vm: Vm): string[] {
  return [...topLevelLocals(vm, new Heap(vm.machine)).keys()];
}

/** Reads the objects of a running VM. An undefined name is skipped. */
export function inspectObjects(vm: Vm, program: Program, names: string[] | "all"): ObjectGraph {
  const objects = new ObjectReader(vm, program, "brief");
  const { heap } = objects;
  const samples = heap.elements(vm.harness("samples").value, SAMPLES.length);
  const locals = topLevelLocals(vm, heap);
  const resolve = (name: string): Value | undefined =>
    name === "self"
      ? objects.main
      : (locals.get(name) ?? samples[SAMPLES.indexOf(name)] ?? constantAt(heap, objects.objectClass, name));

  const wanted = names === "all" ? [...locals.keys(), ...constantsUnder(heap, objects.objectClass, ""), "self"] : names;
  const values = wanted.slice(0, GRAPH_LIMITS.subjects).flatMap((name) => {
    const value = resolve(name);
    return value === undefined ? [] : [{ name, value: objects.read(value) }];
  });
  const modules: ModuleVersion[][] = [];
  for (const [module, version] of objects.modules.take()) modules[module] = [{ ...version, fromStep: 0 }];
  const { subjects, tables } = graphAt({ modules }, 0, values);
  return { subjects, tables };
}

function constantAt(heap: Heap, root: Value, path: string): Value | undefined {
  const find = (owner: Value | undefined, name: string): Value | undefined =>
    owner === undefined ? owner : heap.constants(owner).find((constant) => constant.name === name)?.value;
  return path.split("::").reduce(find, root);
}

function constantsUnder(heap: Heap, owner: Value, prefix: string): string[] {
  return heap
    .constants(owner)
    .filter(({ file, line, isPrivate }) => isProgramFile(file) && line !== 0 && !isPrivate)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .slice(0, GRAPH_LIMITS.subjects)
    .flatMap(({ name, value }) => {
      const path = prefix + name;
      // A constant that only refers to a module from elsewhere is not expanded.
      const expands =
        prefix.split("::").length < MAX_CONSTANT_DEPTH && heap.isModule(value) && heap.moduleName(value) === path;
      return [path, ...(expands ? constantsUnder(heap, value, `${path}::`) : [])];
    });
}
