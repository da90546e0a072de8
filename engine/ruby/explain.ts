import type { RubyError } from "./observation";

type Rule = [errorClass: string, message: RegExp, sentence: (found: string[]) => string];

const NO_DEBUGGER =
  "There is no irb, pry or other debugger here. To see a value, print it with `p` or `pp`. To explore, run the program in the playground, whose console continues from it.";

const PLATFORM_RULES: Rule[] = [
  ["NotImplementedError", /^there is no irb/, () => NO_DEBUGGER],
  ["LoadError", /-- (irb|pry|debug|debugger|byebug|ruby-debug)([/-]\S*)?$/, () => NO_DEBUGGER],
  [
    "NoMethodError",
    /^undefined method '(pry|remote_pry|pry_remote|break|b|debugger|console)' for an instance of Binding/,
    () => NO_DEBUGGER,
  ],
  ["NameError", /^undefined (local variable or )?method '(debugger|byebug|remote_byebug|pry|irb)'/, () => NO_DEBUGGER],
  ["NameError", /^uninitialized constant (\w+::)*(IRB|Pry|Byebug|DEBUGGER__)$/, () => NO_DEBUGGER],
  [
    "LoadError",
    /-- minitest\/mock$/,
    () => "minitest/mock is no part of Minitest 6, the version here. Stub with define_singleton_method instead.",
  ],
  [
    "LoadError",
    /-- (socket|io\/wait|io\/nonblock)(\.so)?$/,
    () => "Ruby in WebAssembly has no network, so sockets and the libraries built on them cannot be loaded.",
  ],
  [
    "LoadError",
    /-- (io\/console|pty|fiddle|bigdecimal|nkf|syslog|racc)\b/,
    ([name]) => `${name} needs a C extension that Ruby in WebAssembly does not have.`,
  ],
  [
    "NotImplementedError",
    /^(initialize|new|start)\(\) function is unimplemented/,
    () =>
      "Ruby in WebAssembly has one thread, so Thread.new, Ractor.new and Timeout cannot work. Fiber and Enumerator do.",
  ],
  [
    "NotImplementedError",
    /^(fork|exec|spawn|popen|`)\(\) function is unimplemented/,
    () => "Ruby in WebAssembly cannot start other programs or processes.",
  ],
  ["NotImplementedError", /unimplemented on this machine/, () => NO_OPERATING_SYSTEM],
  ["Errno::ENOTSUP", /./, () => NO_OPERATING_SYSTEM],
  ["Errno::ENOSYS", /./, () => NO_OPERATING_SYSTEM],
];

const NO_OPERATING_SYSTEM =
  "Ruby in WebAssembly has no operating system under it: no other processes, signals, named pipes or terminal.";

const BEGINNER_RULES: Rule[] = [
  [
    "NoMethodError",
    /^private method '(.+?)' called/,
    ([name]) =>
      `\`${name}\` exists, but it is private: only the object itself may call it, with no receiver or on \`self\`.`,
  ],
  [
    "NoMethodError",
    /^protected method '(.+?)' called/,
    ([name]) => `\`${name}\` is protected: only a method of the same class, or of a subclass, may call it.`,
  ],
  [
    "NoMethodError",
    /^super: no superclass method '(.+?)'/,
    ([name]) => `\`super\` looked for another \`${name}\` further up the ancestors, and there is none.`,
  ],
  [
    "NoMethodError",
    /^undefined method '(.+?)' for nil/,
    ([name]) =>
      `\`${name}\` was called on nil. Something before the dot has no value yet, such as an instance variable that was never set.`,
  ],
  [
    "NoMethodError",
    /^undefined method '(.+?)' for (?:class|module) (?!(?:Basic)?Object$|Class$|Module$)(\S+)/,
    ([name, owner]) =>
      `${owner} itself has no method \`${name}\`. A plain \`def\` is for instances; \`def self.${name}\` is for ${owner}.`,
  ],
  [
    "NoMethodError",
    /^undefined method '(.+?)'/,
    ([name]) =>
      `Ruby looked for \`${name}\` in this object's class and in every ancestor, and none defines it. Check the spelling, and which object receives the call.`,
  ],
  [
    "NameError",
    /^undefined local variable or method '(.+?)'/,
    ([name]) =>
      `Nothing here is called \`${name}\`. A \`def\` or \`class\` body cannot see the variables outside it, and a name must be spelt the same each time.`,
  ],
  [
    "ArgumentError",
    /^wrong number of arguments \(given (\d+), expected ([^);]+)/,
    ([given, expected]) =>
      `The call passes ${given} ${given === "1" ? "argument" : "arguments"}, but the method takes ${expected}. Compare the call with the parameters of the definition.`,
  ],
  [
    "TypeError",
    /^superclass mismatch for class (\S+)/,
    ([name]) =>
      `${name} already exists with another parent, and a class's parent can never change. Reopen it without \`<\`, or choose a new name.`,
  ],
  [
    "TypeError",
    /^can't define singleton/,
    () => "Numbers and symbols are shared by the whole program, so one of them cannot have a method of its own.",
  ],
  [
    "FrozenError",
    /./,
    () =>
      "This object is frozen, so neither its contents nor its methods can change. `dup` gives a copy that is not frozen.",
  ],
  [
    "LocalJumpError",
    /^unexpected return/,
    () =>
      "`return` in a block or proc leaves the method that the block was written in, and here there is none still running. Use `next`, or a lambda.",
  ],
  ["LocalJumpError", /^no block given/, () => "The method uses `yield`, but it was called without a block."],
];

function apply(rules: Rule[], { classes, message }: RubyError): string | null {
  for (const [errorClass, pattern, sentence] of rules) {
    const found = classes.includes(errorClass) && pattern.exec(message);
    if (found) return sentence(found.slice(1));
  }
  return null;
}

/** Explains an error that a limit of WebAssembly causes. */
export function explainPlatform(error: RubyError): string | null {
  // irb and Reline fail on a dependency, whose name would mean nothing to the learner.
  const failedInside = (library: RegExp): boolean =>
    error.classes.includes("LoadError") &&
    error.backtrace.some((frame) => frame.startsWith("/usr/") && library.test(frame));
  if (failedInside(/\/irb[/.]/)) return NO_DEBUGGER;
  if (failedInside(/\/reline[/.]/))
    return "There is no terminal here for Readline or Reline to edit lines in. Read input with `gets`.";
  return apply(PLATFORM_RULES, error);
}

/** An explanation for a beginner, or null when there is none. */
export function explain(error: RubyError): string | null {
  if (!error.classes.includes("SystemStackError")) return explainPlatform(error) ?? apply(BEGINNER_RULES, error);
  return error.backtrace.filter((frame) => frame.endsWith("method_missing'")).length > 1
    ? "`method_missing` keeps calling itself. Something inside it is a missing method too, often a misspelt name. Check each name in it, and pass the messages you don't handle to `super`."
    : "A method keeps calling itself, directly or through others, and never reaches a case that returns.";
}
