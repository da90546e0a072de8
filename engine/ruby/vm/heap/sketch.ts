import { NIL, type Pointer, type Value } from "../c-api";
import { messageIn, nameErrorMessage } from "./errors";
import type { Heap } from "./heap";
import { BIGNUM, ISEQ, OBJECT, REGEXP, STRUCT, TRUE, TYPE } from "./layout";
import { floatLiteral, keyLiteral, stringLiteral, symbolLiteral } from "./literals";

const MAX_STRING_BYTES = 120;
const MAX_ITEMS = 20;
/** A list stops growing once it is this long. */
const MAX_LIST_CHARACTERS = 120;
/** How many levels of collections and objects are opened. It also ends a cycle. */
const LEVELS = { brief: 2, full: 3 };
const MAX_INTEGER_WORDS = 12;

const address = (value: Value): string => `0x${value.toString(16).padStart(8, "0")}`;

/** `brief` fits a diagram's box: it has no addresses, and no instance variables. */
export type SketchStyle = "brief" | "full";

/** Writes values much as the built-in `inspect` would, but briefly, and without calling Ruby. */
export class Sketcher {
  constructor(
    private readonly heap: Heap,
    private readonly main: Value,
    private readonly style: SketchStyle,
  ) {}

  /** As `p` prints a class or a module. */
  moduleName(module: Value): string {
    const { heap } = this;
    if (heap.isSingleton(module)) return this.singletonName(heap.attachedObject(module));
    return heap.moduleName(module) ?? this.refinementName(module) ?? this.withAddress(module);
  }

  /** The name of an object's singleton class, whether or not it exists. */
  singletonName(object: Value): string {
    return `#<Class:${this.heap.isModule(object) ? this.moduleName(object) : this.withAddress(object)}>`;
  }

  block(iseq: Pointer, isLambda = false): string {
    const { heap } = this;
    const file = iseq && heap.iseqPath(iseq).split("/").at(-1);
    return `#<Proc${iseq ? ` ${file}:${heap.iseqField(iseq, ISEQ.firstLine)}` : ""}${isLambda ? " (lambda)" : ""}>`;
  }

  sketch(value: Value, levels = LEVELS[this.style]): string {
    const { heap } = this;
    const inner = (item: Value): string => this.sketch(item, levels - 1);
    const field = (index: number): Value => heap.word(value + OBJECT.fields + 4 * index);
    if (value === this.main) return "main";
    switch (heap.typeOf(value)) {
      case TYPE.nil:
      case TYPE.undefined:
        return "nil";
      case TYPE.true:
      case TYPE.false:
        return String(value === TRUE);
      case TYPE.fixnum:
        return String(value >> 1);
      case TYPE.bignum:
        return this.largeInteger(value);
      case TYPE.float:
        return floatLiteral(new DataView(heap.c.memory.buffer).getFloat64(value + OBJECT.fields, true));
      case TYPE.rational:
        return `(${inner(field(0))}/${inner(field(1))})`;
      case TYPE.complex:
        return `(${inner(field(0))}${inner(field(1)).replace(/^(?!-)/, "+")}i)`;
      case TYPE.symbol:
        return symbolLiteral(heap.symbolName(value).slice(0, MAX_STRING_BYTES));
      case TYPE.string:
        return stringLiteral(heap.bytes(value, MAX_STRING_BYTES), heap.bytes(value).length > MAX_STRING_BYTES);
      case TYPE.regexp: {
        const source = heap.word(value + REGEXP.source);
        return source ? `/${heap.text(source, MAX_STRING_BYTES)}/` : "#<Regexp>";
      }
      case TYPE.class:
      case TYPE.module:
        return this.shownName(value);
      case TYPE.array:
        return `[${list(heap.elements(value, MAX_ITEMS + 1), levels, inner)}]`;
      case TYPE.hash: {
        const key = (item: Value): string =>
          heap.typeOf(item) === TYPE.symbol ? keyLiteral(heap.symbolName(item)) : `${inner(item)} =>`;
        return `{${list(heap.hashPairs(value, MAX_ITEMS + 1), levels, ([name, item]) => `${key(name)} ${inner(item)}`)}}`;
      }
      case TYPE.struct:
        return this.struct(value, levels);
      default:
        return heap.isObject(value) ? this.object(value, levels) : "#<internal>";
    }
  }

  private shownName(module: Value): string {
    const isAnonymous = !this.heap.isSingleton(module) && !this.heap.moduleName(module);
    return isAnonymous && this.style === "brief" ? "(anonymous)" : this.moduleName(module);
  }

  private refinementName(module: Value): string | null {
    const fields = new Map(this.heap.fields(module));
    const refined = fields.get("__refined_class__");
    const holder = fields.get("__defined_at__");
    return refined && holder ? `#<refinement:${this.moduleName(refined)}@${this.moduleName(holder)}>` : null;
  }

  private withAddress(object: Value): string {
    return `#<${this.moduleName(this.heap.classOf(object))}:${address(object)}>`;
  }

  private largeInteger(value: Value): string {
    const words = this.heap.elements(value, MAX_INTEGER_WORDS + 1, BIGNUM);
    if (words.length > MAX_INTEGER_WORDS) return "#<Integer of more than 100 digits>";
    const size = words.reduceRight((sum, word) => (sum << 32n) + BigInt(word >>> 0), 0n);
    return String(this.heap.word(value) & BIGNUM.isPositive ? size : -size);
  }

  /** A Struct, a Data or a Range. */
  private struct(value: Value, levels: number): string {
    const { heap } = this;
    const items = heap.elements(value, MAX_ITEMS + 1, STRUCT);
    const inner = (item: Value): string => this.sketch(item, levels - 1);
    if (heap.isA(value, "Range") && levels >= 0) {
      const [first, last] = items.slice(0, 2).map((end) => (end === NIL ? "" : inner(end)));
      if (!first && !last) return "nil..nil";
      return `${first}${items[2] === TRUE ? "..." : ".."}${last}`;
    }
    const names = this.members(heap.classOf(value));
    const pairs = list([...names.entries()], levels, ([index, name]) => `${name}=${inner(items[index] ?? NIL)}`);
    const kind = heap.isA(value, "Data") ? "data" : "struct";
    return `#<${[kind, heap.moduleName(heap.classOf(value)), pairs].filter(Boolean).join(" ")}>`;
  }

  private members(structClass: Value): string[] {
    const { heap } = this;
    for (let owner: Value | null = structClass; owner; owner = heap.ancestry(owner).superclass) {
      const members = new Map(heap.fields(owner)).get("__members__");
      if (members) return heap.elements(members, MAX_ITEMS + 1).map((name) => heap.symbolName(name));
    }
    return [];
  }

  private object(value: Value, levels: number): string {
    const { heap } = this;
    const name = this.shownName(heap.classOf(value));
    const cType = heap.cTypeOf(value);
    if (cType === "set")
      return `${name}[${list(heap.setElements(value, MAX_ITEMS + 1), levels, (item) => this.sketch(item, levels - 1))}]`;
    if (cType === "proc") return this.block(heap.c.rb_proc_get_iseq(value, 0), heap.c.rb_proc_lambda_p(value) === TRUE);
    if (levels <= 0 || this.style === "brief") return `#<${name}>`;
    const fields = heap.fields(value, MAX_ITEMS + 1);
    const message = messageIn(fields);
    if (message !== NIL) return `#<${name}: ${this.message(message, levels)}>`;
    const variables = fields.filter(([field]) => field.startsWith("@"));
    const pairs = list(variables, levels, ([field, item]) => `${field}=${this.sketch(item, levels - 1)}`);
    return `#<${name}${pairs && ` ${pairs}`}>`;
  }

  private message(message: Value, levels: number): string {
    const { heap } = this;
    if (heap.typeOf(message) === TYPE.string) return heap.text(message, MAX_STRING_BYTES).replace(/\s*\n\s*/g, " ");
    const unfilled = nameErrorMessage(heap, message);
    if (!unfilled) return this.sketch(message, levels - 1);
    const [kind, described] = this.receiverInMessage(unfilled.receiver);
    const parts = [unfilled.name, described, kind, described];
    return unfilled.template.replace(/%([1-4])\$s/g, (_, position) => parts[position - 1] ?? "");
  }

  private receiverInMessage(receiver: Value): [kind: string, name: string] {
    const { heap } = this;
    const type = heap.typeOf(receiver);
    if (heap.isModule(receiver)) return [type === TYPE.class ? "class " : "module ", this.moduleName(receiver)];
    const isNamed = receiver === this.main || [TYPE.nil, TYPE.true, TYPE.false].includes(type);
    return isNamed ? ["", this.sketch(receiver)] : ["an instance of ", this.moduleName(heap.classOf(receiver))];
  }
}

function list<Item>(items: Item[], levels: number, write: (item: Item) => string): string {
  let text = "";
  for (const [index, item] of items.entries()) {
    const separator = index > 0 ? ", " : "";
    if (levels <= 0 || index >= MAX_ITEMS || text.length > MAX_LIST_CHARACTERS) return `${text}${separator}…`;
    text += separator + write(item);
  }
  return text;
}
