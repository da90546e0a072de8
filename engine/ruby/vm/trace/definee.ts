import type { Step } from "../../../trace/model";
import type { Pointer, Value } from "../c-api";
import { LEXICAL_SCOPE, TYPE } from "../heap/layout";
import type { ObjectReader } from "../heap/object-reader";

const WITHOUT_SINGLETON = [TYPE.fixnum, TYPE.bignum, TYPE.float, TYPE.symbol];

/** Where a `def` would land. CRuby's own answer, rb_vm_cbase, would create the singleton class under `instance_eval`. */
export function defineeAt(
  { heap, sketcher }: ObjectReader,
  environment: Pointer,
  self: Value,
): Pick<Step, "definee" | "defineeNote"> {
  const scope = heap.c.vm_env_cref(environment);
  const target = heap.word(scope + LEXICAL_SCOPE.target);
  const inSingletonOf = (object: Value): string =>
    `A \`def\` here lands in the singleton class of \`${sketcher.sketch(object, 0)}\`, so ${heap.isModule(object) ? "it is a method of that object itself, and not of its instances" : "only that object gets the method"}.`;

  if (heap.word(scope) & LEXICAL_SCOPE.isSingleton) {
    if (WITHOUT_SINGLETON.includes(heap.typeOf(target)))
      return {
        definee: null,
        defineeNote: "A number or a symbol has no singleton class, so a `def` here would raise.",
      };
    // The singleton class of nil, true or false is its class.
    if (heap.isImmediate(target)) return { definee: sketcher.moduleName(heap.classOf(target)), defineeNote: null };
    return { definee: sketcher.singletonName(target), defineeNote: inSingletonOf(target) };
  }
  const definee = sketcher.moduleName(target);
  if (heap.isSingleton(target)) return { definee, defineeNote: inSingletonOf(heap.attachedObject(target)) };
  const isUsual = [heap.lookupStart(self), ...(heap.isModule(self) ? [self] : [])].some((start) =>
    heap.ancestors(start).includes(target),
  );
  const elsewhere = `A \`def\` here lands in \`${definee}\`, where this code was written, although \`self\` is something else.`;
  return { definee, defineeNote: isUsual ? null : elsewhere };
}
