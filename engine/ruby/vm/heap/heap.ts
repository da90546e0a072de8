import { type CApi, NIL, type Pointer, type Value } from "../c-api";
import type { Machine } from "../machine";
import {
  ARRAY,
  CONSTANT,
  FALSE,
  ISEQ,
  MODULE,
  OBJECT,
  STATIC_SYMBOL_TAG,
  STRING,
  TRUE,
  TYPE,
  TYPED_DATA,
  UNDEFINED,
  type WordsLayout,
} from "./layout";

const IMMEDIATE_TYPES = new Map([
  [NIL, TYPE.nil],
  [TRUE, TYPE.true],
  [FALSE, TYPE.false],
  [UNDEFINED, TYPE.undefined],
]);

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * Reads Ruby's objects straight from the VM's memory. It runs no Ruby and allocates nothing there, so a program cannot
 * notice it, whatever the program has redefined. Nothing read here is protected from the garbage collector.
 */
export class Heap {
  readonly c: CApi;
  private words = new Int32Array();
  private readonly names = new Map<number, string>();

  constructor(private readonly machine: Machine) {
    this.c = machine.c;
  }

  word(address: Pointer): number {
    // When the memory grows, the views of it become empty.
    if (this.words.length === 0) this.words = new Int32Array(this.c.memory.buffer);
    return this.words[address >> 2] ?? 0;
  }

  typeOf(value: Value): number {
    if (value & 1) return TYPE.fixnum;
    if ((value & 0xff) === STATIC_SYMBOL_TAG) return TYPE.symbol;
    return IMMEDIATE_TYPES.get(value) ?? this.word(value) & TYPE.mask;
  }

  isImmediate(value: Value): boolean {
    return value === FALSE || (value & 3) !== 0;
  }

  /** False for what only the VM is meant to hold. */
  isObject(value: Value): boolean {
    if (this.isImmediate(value)) return value !== UNDEFINED;
    return this.typeOf(value) !== TYPE.internal && this.word(value + OBJECT.class) !== 0;
  }

  isModule(value: Value): boolean {
    const type = this.typeOf(value);
    return type === TYPE.class || type === TYPE.module;
  }

  isSingleton(value: Value): boolean {
    return this.typeOf(value) === TYPE.class && (this.word(value) & MODULE.isSingleton) !== 0;
  }

  isFrozen(value: Value): boolean {
    return this.isImmediate(value) || (this.word(value) & OBJECT.isFrozen) !== 0;
  }

  /** The singleton class if there is one already, or else the class. */
  lookupStart(value: Value): Value {
    return this.c.rb_class_of(value);
  }

  classOf(value: Value): Value {
    return this.c.rb_class_real(this.lookupStart(value));
  }

  /** A view, which is valid only until Ruby runs again. */
  bytes(string: Value, limit = Number.POSITIVE_INFINITY): Uint8Array {
    const start = this.word(string) & STRING.isOnHeap ? this.word(string + STRING.bytes) : string + STRING.bytes;
    return new Uint8Array(this.c.memory.buffer, start, Math.min(this.word(string + STRING.length), limit));
  }

  text(string: Value, limit?: number): string {
    return decoder.decode(this.bytes(string, limit));
  }

  /** The name of a method or a variable. It is empty for one of the VM's own. */
  name(id: number): string {
    let name = this.names.get(id);
    if (name === undefined) {
      const string = id && this.c.rb_id2str(id);
      name = string ? this.text(string) : "";
      this.names.set(id, name);
    }
    return name;
  }

  symbolName(symbol: Value): string {
    return this.text(this.c.rb_sym2str(symbol));
  }

  /** The first elements of an array or, with its layout, of a struct or a large integer. */
  elements(value: Value, limit: number, layout: WordsLayout = ARRAY): Value[] {
    const flags = this.word(value);
    const fields = value + OBJECT.fields;
    const length = flags & layout.isEmbedded ? (flags >> layout.lengthShift) & layout.lengthMask : this.word(fields);
    const start = flags & layout.isEmbedded ? fields : this.word(value + layout.pointer);
    const elements: Value[] = [];
    for (let index = 0; index < length && index < limit; index++) elements.push(this.word(start + 4 * index));
    return elements;
  }

  hashPairs(hash: Value, limit: number): [Value, Value][] {
    return this.machine.pairs((callback) => this.c.rb_hash_stlike_foreach(hash, callback, 0), limit);
  }

  setElements(set: Value, limit: number): Value[] {
    return this.machine.keys((callback) => this.c.rb_set_table_foreach(this.typedData(set), callback, 0), limit);
  }

  /** A module's own constants, without those that wait for an autoload. Any other object has none. */
  constants(owner: Value): { name: string; value: Value; file: string; line: number; isPrivate: boolean }[] {
    const table = this.isModule(owner) && this.word(owner + MODULE.constants);
    const entries = table ? this.machine.pairs((callback) => this.c.rb_id_table_foreach(table, callback, 0)) : [];
    return entries
      .map(([id, entry]) => {
        const file = this.word(entry + CONSTANT.file);
        return {
          name: this.name(id),
          value: this.word(entry + CONSTANT.value),
          file: this.typeOf(file) === TYPE.string ? this.text(file) : "",
          line: this.word(entry + CONSTANT.line),
          isPrivate: (this.word(entry) & CONSTANT.isPrivate) !== 0,
        };
      })
      .filter(({ value }) => this.isObject(value));
  }

  /** Instance variables, a module's class variables, and hidden ones whose names have no `@`. */
  fields(value: Value, limit?: number): [string, Value][] {
    if (this.isImmediate(value)) return [];
    const pairs = this.machine.pairs((callback) => this.c.rb_ivar_foreach(value, callback, 0), limit);
    return pairs.map(([id, field]) => [this.name(id), field]);
  }

  /** The name of the C struct inside an object, which a program cannot fake as it can a class's name. */
  cTypeOf(value: Value): string | null {
    const type =
      this.typeOf(value) === TYPE.data && this.word(value) & TYPED_DATA.isTyped && this.word(value + TYPED_DATA.type);
    if (!type) return null;
    const name = new Uint8Array(this.c.memory.buffer, this.word(type & ~TYPED_DATA.isEmbedded));
    return decoder.decode(name.subarray(0, name.indexOf(0)));
  }

  /** The C struct inside an object such as a Binding. */
  typedData(value: Value): Pointer {
    const isEmbedded = this.word(value + TYPED_DATA.type) & TYPED_DATA.isEmbedded;
    return isEmbedded ? value + TYPED_DATA.data : this.word(value + TYPED_DATA.data);
  }

  iseqField(iseq: Pointer, offset: number): number {
    return this.word(this.word(iseq + ISEQ.body) + offset);
  }

  iseqPath(iseq: Pointer): string {
    const path = this.iseqField(iseq, ISEQ.path);
    return this.text(this.typeOf(path) === TYPE.array ? (this.elements(path, 1)[0] ?? path) : path);
  }

  /** Null for a module that has no name. */
  moduleName(module: Value): string | null {
    const name = this.word(module + MODULE.name);
    return this.typeOf(name) === TYPE.string ? this.text(name) : null;
  }

  attachedObject(singleton: Value): Value {
    return this.word(singleton + MODULE.attached);
  }

  /** A module's part of an ancestor chain, and the class with which the chain goes on. */
  ancestry(module: Value): { own: Value[]; superclass: Value | null } {
    const own: Value[] = [];
    let link = module;
    do {
      // With something prepended, a link is only a marker, and its methods come later, in its origin.
      if (this.word(link + MODULE.origin) === link) own.push(this.moduleOf(link));
      link = this.word(link + MODULE.super);
    } while (link && this.typeOf(link) === TYPE.includedModule);
    return { own, superclass: link && this.typeOf(module) === TYPE.class ? link : null };
  }

  ancestors(module: Value): Value[] {
    const ancestors: Value[] = [];
    for (let link = module; link; link = this.word(link + MODULE.super))
      if (this.word(link + MODULE.origin) === link) ancestors.push(this.moduleOf(link));
    return ancestors;
  }

  /** The module that a link of an ancestor chain stands for. */
  moduleOf(link: Value): Value {
    return this.typeOf(link) === TYPE.includedModule ? this.word(link + OBJECT.class) : link;
  }

  /** Whether one of an object's classes has this name. */
  isA(value: Value, className: string): boolean {
    for (let owner: Value | null = this.classOf(value); owner; owner = this.ancestry(owner).superclass)
      if (this.moduleName(owner) === className) return true;
    return false;
  }
}
