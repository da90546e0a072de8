import type { Value } from "../c-api";
import type { MethodChange } from "../heap/method-table";
import type { ObjectReader } from "../heap/object-reader";
import type { Files } from "./files";

/** Ruby calls one of these after each change to a method table, and the built-in ones can be seen too. */
const METHOD_HOOK = /^(singleton_)?method_(added|removed|undefined)$/;
const OTHER_HOOKS = new Set(["inherited", "included", "prepended", "extended", "const_added", "const_missing"]);
const VISIBILITY_SETTER = /^(public|protected|private|module_function|(public|private)_class_method)$/;
const MIXIN_CALLS = new Set(["include", "prepend", "extend"]);
/** What a mixin call uses to do the work. The module being mixed in is the receiver of these. */
const MIXIN_WORKERS = new Set(["append_features", "prepend_features", "extend_object"]);
const MAX_SENTENCES = 20;

export const isHook = (name: string): boolean => OTHER_HOOKS.has(name) || METHOD_HOOK.test(name);

/** Watches calls for signs that a module has changed, reads it again, and says what is different. */
export class ModelChanges {
  /** While true, as during a library's loading, modules are kept current and nothing is said. */
  private isQuiet = false;
  private readonly changed = new Set<Value>();
  /** Modules whose instance variables or name may be new. */
  private readonly touched = new Set<Value>();
  /** The modules that the `include` and `prepend` calls in progress add to, and the objects being extended. */
  private readonly mixinTargets: { object: Value; isExtended: boolean }[] = [];
  private sentences: string[] = [];

  constructor(
    private readonly objects: ObjectReader,
    private readonly files: Files,
  ) {}

  setQuiet(isQuiet: boolean): void {
    this.catchUp();
    this.isQuiet = isQuiet;
  }

  /** The program has opened a module, so its present state is what changes will be compared with. */
  opened(module: Value): void {
    this.objects.modules.indexOf(module);
    this.objects.modules.readNew();
    this.touch(module);
  }

  touch(object: Value): void {
    if (!this.isQuiet && this.objects.heap.isModule(object)) this.touched.add(object);
  }

  forget(object: Value): void {
    this.changed.delete(object);
    this.touched.delete(object);
  }

  called(name: string, receiver: Value, isC: boolean): void {
    const { heap, modules } = this.objects;
    if (METHOD_HOOK.test(name)) this.mark(name.startsWith("singleton") ? heap.lookupStart(receiver) : receiver);
    if (!isC) return;
    const mayChange = MIXIN_CALLS.has(name) || VISIBILITY_SETTER.test(name) || /^(remove|undef)_method$/.test(name);
    if (!mayChange) return;
    const module = name === "extend" ? null : this.moduleFor(receiver);
    if (MIXIN_CALLS.has(name)) this.mixinTargets.push({ object: module ?? receiver, isExtended: name === "extend" });
    if (this.isQuiet) return;
    this.catchUp();
    for (const before of [module, heap.lookupStart(receiver)]) if (before) modules.indexOf(before);
    modules.readNew();
  }

  returnedFromC(name: string, receiver: Value): void {
    const { heap, modules } = this.objects;
    this.touch(receiver);
    if (MIXIN_CALLS.has(name)) this.mixinTargets.pop();
    if (VISIBILITY_SETTER.test(name)) {
      this.mark(this.moduleFor(receiver));
      this.mark(heap.lookupStart(receiver));
    }
    const target = MIXIN_WORKERS.has(name) && this.mixinTargets.at(-1);
    if (!target) return;
    const host = target.isExtended ? heap.lookupStart(target.object) : target.object;
    this.mark(host);
    this.catchUp();
    // What is mixed into a module also reaches those that have mixed it in already.
    if (heap.isModule(host) && heap.ancestry(host).superclass === null)
      for (const other of modules.hostsOf(host)) if (other !== host) modules.refresh(other);
    modules.readNew();
  }

  say(sentence: string): void {
    this.catchUp();
    this.sentences.push(sentence);
  }

  /** The sentences since the last call. */
  take(): string[] {
    this.catchUp();
    const { sentences } = this;
    this.sentences = [];
    const more = sentences.length - MAX_SENTENCES;
    return more > 1 ? [...sentences.slice(0, MAX_SENTENCES), `There were ${more} more changes.`] : sentences;
  }

  /** At the top level, `include` and `private` act on Object. */
  private moduleFor(receiver: Value): Value {
    return receiver === this.objects.main ? this.objects.objectClass : receiver;
  }

  private mark(module: Value): void {
    const { heap, modules } = this.objects;
    if (heap.isModule(module) && (!this.isQuiet || modules.stateOf(module))) this.changed.add(module);
  }

  private catchUp(): void {
    const { objects } = this;
    const { heap, modules } = objects;
    for (const module of this.changed) {
      const sentences = this.compare(module);
      if (this.isQuiet || sentences.length === 0) continue;
      for (const sentence of sentences) this.sentences.push(sentence);
      this.name(heap.isSingleton(module) ? heap.attachedObject(module) : module);
    }
    for (const module of this.touched) if (modules.stateOf(module) && !this.isFromBoot(module)) this.name(module);
    this.changed.clear();
    this.touched.clear();
    modules.readNew();
  }

  private isFromBoot(module: Value): boolean {
    return !this.objects.modules.isConstant(module) && this.objects.isFromBoot(module);
  }

  private name(module: Value): void {
    const { objects } = this;
    const { heap } = objects;
    // An extension's private modules, such as IO::generic_readable, have names that no program can write.
    const name = heap.isModule(module) && heap.moduleName(module);
    if (name && !/::[a-z]/.test(name)) objects.modules.setConstant(module, objects.read(module));
  }

  private compare(module: Value): string[] {
    const { heap, modules, sketcher } = this.objects;
    const before = modules.stateOf(module);
    const methodChanges = modules.refresh(module).filter(({ after }) => before || !after?.isBuiltIn);
    // A method made by an eval must be tied to its source before the next eval on that line replaces it.
    for (const { after } of methodChanges) if (after?.iseq) this.files.fileOf(after.iseq);
    const name = `\`${sketcher.moduleName(module)}\``;
    const object = heap.isSingleton(module) && `\`${sketcher.sketch(heap.attachedObject(module), 0)}\``;
    const { own } = heap.ancestry(module);
    // With no earlier state, only a singleton class is known to have had nothing mixed in.
    const mixedIn = before || (object && this.mixinTargets.at(-1)?.isExtended) ? own : [];
    return [
      ...mixedIn
        .filter((other) => other !== module && !before?.ownAncestors.includes(other))
        .map((other) => {
          const mixin = `\`${sketcher.moduleName(other)}\``;
          if (own.indexOf(other) < own.indexOf(module)) return `${mixin} was prepended to ${name}.`;
          return object ? `${object} was extended with ${mixin}.` : `${mixin} was included in ${name}.`;
        }),
      ...methodChanges.map((change) => describe(change, object ? `the singleton class of ${object}` : name)),
    ];
  }
}

function describe({ before, after }: MethodChange, module: string): string {
  const name = `\`${(after ?? before)?.name}\``;
  if (!after) return `${name} was removed from ${module}.`;
  if (after.visibility === "undefined") return `${name} was undefined in ${module}, so a lookup stops there.`;
  if (after.onlySetsVisibility || before?.definition === after.definition)
    return `${name} was made ${after.visibility} in ${module}.`;
  if (after.aliasOf) return `${name} became an alias of \`${after.aliasOf}\` in ${module}.`;
  const visibility = after.visibility === "public" ? "" : `, as a ${after.visibility} method`;
  return `${name} was ${before ? "redefined" : "defined"} in ${module}${visibility}.`;
}
