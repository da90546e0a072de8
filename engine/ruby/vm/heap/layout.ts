// CRuby's structs and flags in this build: byte offsets, from the DWARF of ruby.debug+stdlib.wasm.

export const FALSE = 0;
export const TRUE = 6;
export const UNDEFINED = 10;
export const STATIC_SYMBOL_TAG = 14;

/** ruby_value_type */
export const TYPE = {
  object: 1,
  class: 2,
  module: 3,
  float: 4,
  string: 5,
  regexp: 6,
  array: 7,
  hash: 8,
  struct: 9,
  bignum: 10,
  data: 12,
  complex: 14,
  rational: 15,
  nil: 17,
  true: 18,
  false: 19,
  symbol: 20,
  fixnum: 21,
  undefined: 22,
  internal: 26,
  includedModule: 28,
  mask: 31,
};

const userFlag = (bit: number): number => 1 << (12 + bit);

/** RBasic. `fields` is where the rest of any object starts. */
export const OBJECT = { flags: 0, class: 4, fields: 12, isFrozen: 2048 };
export const STRING = { length: 12, bytes: 16, isOnHeap: userFlag(1) };
export const REGEXP = { source: 16 };
export const NAME_ERROR_MESSAGE = { template: 0, receiver: 4, name: 8 };
export const TYPED_DATA = { type: 16, data: 20, isTyped: 64, isEmbedded: 1 };

/** Words that are either inside an object, with their number in its flags, or behind a pointer. */
export interface WordsLayout {
  isEmbedded: number;
  lengthMask: number;
  lengthShift: number;
  pointer: number;
}
export const ARRAY: WordsLayout = { isEmbedded: userFlag(1), lengthMask: 0x7f, lengthShift: 15, pointer: 20 };
export const STRUCT: WordsLayout = { isEmbedded: 0x7f << 13, lengthMask: 0x7f, lengthShift: 13, pointer: 16 };
export const BIGNUM = {
  isEmbedded: userFlag(2),
  lengthMask: 0x1ff,
  lengthShift: 15,
  pointer: 16,
  isPositive: userFlag(1),
};

/** RClass, with the rb_classext_t that follows it. */
export const MODULE = {
  super: 20,
  methods: 28,
  constants: 32,
  origin: 64,
  attached: 72,
  name: 84,
  isSingleton: userFlag(1),
};

/** rb_id_table. An empty item's value is 0. */
export const ID_TABLE = { capacity: 0, items: 12, itemSize: 8, itemValue: 4 };

/** rb_const_entry_t */
export const CONSTANT = { line: 4, value: 8, file: 12, isPrivate: 1 };

/** rb_method_entry_t */
export const METHOD = { definition: 8, name: 12, owner: 16, visibilityShift: 16 };
/** rb_method_definition_t. `body` is the code, the proc or the original entry, by its type. */
export const DEFINITION = { typeMask: 15, body: 8, attributeLocation: 12, originalName: 32 };
/** rb_method_type_t */
export const METHOD_TYPE = {
  ruby: 0,
  c: 1,
  writer: 2,
  reader: 3,
  block: 4,
  visibilityOnly: 5,
  alias: 6,
  undefined: 7,
  optimized: 9,
  refined: 11,
};

/** rb_iseq_t, a compiled body of code. All but `body` are in its rb_iseq_constant_body. */
export const ISEQ = {
  body: 8,
  type: 0,
  instructions: 8,
  parameterFlags: 12,
  parameterCount: 16,
  hasBlockParameter: 64,
  blockParameter: 40,
  path: 52,
  baseLabel: 56,
  label: 60,
  firstLine: 64,
  localNames: 104,
  parent: 116,
  localCount: 152,
};
/** rb_iseq_type */
export const ISEQ_TYPE = { top: 0, method: 1, block: 2, class: 3, rescue: 4, ensure: 5, eval: 6, main: 7 };

/** rb_execution_context_t. Each fiber has one. */
export const FIBER = { stack: 0, stackWords: 4, currentEvent: 72 };
/** rb_control_frame_t. A frame's caller is the next one up in memory. */
export const FRAME = { pc: 0, iseq: 8, self: 12, environment: 16, bytes: 28 };
/** The words around an environment pointer, below which lie the locals, and the bits of its flags. */
export const ENVIRONMENT = {
  outer: -4,
  lastLocal: -12,
  object: 4,
  objectIseq: 4,
  isOutermost: 2,
  isOnHeap: 4,
  isDefinedMethod: 64,
  isC: 128,
  isLambda: 256,
  hasBlockObject: 512,
};
/** rb_captured_block, with which a Binding's data starts too. */
export const BLOCK = { self: 0, environment: 4, iseq: 8, tagMask: 3, iseqTag: 1 };
/** rb_cref_t. With `isSingleton`, a `def` lands in the singleton class of `target`, which may not exist yet. */
export const LEXICAL_SCOPE = { target: 8, isSingleton: userFlag(7) };

/** rb_trace_arg_t */
export const EVENT = { kind: 0, fiber: 4, frame: 8, self: 12, method: 16, calledName: 20, owner: 24, data: 28 };
/** rb_event_flag_t */
export const EVENT_KIND = {
  line: 0x1,
  class: 0x2,
  end: 0x4,
  call: 0x8,
  return: 0x10,
  c_call: 0x20,
  c_return: 0x40,
  raise: 0x80,
  b_call: 0x100,
  b_return: 0x200,
  script_compiled: 0x2000,
  rescue: 0x4000,
  freed: 0x200000,
};
/** rb_hook_list_t and rb_event_hook_t. `flags` are RUBY_EVENT_HOOK_FLAG_SAFE and RUBY_EVENT_HOOK_FLAG_RAW_ARG. */
export const HOOK = { first: 0, function: 8, next: 16, flags: 1 | 4 };
