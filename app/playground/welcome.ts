import type { PlaygroundLink } from "@/ui/objects/playground-link";

/** What the playground opens on, for someone with no snippets. */
export const WELCOME: PlaygroundLink = {
  code: `# Three ways to teach a dog a trick. Run it, then change one.
class Dog
  def initialize(name) = @name = name

  # 1. A loop writes the methods.
  { speak: "says woof", beg: "begs" }.each do |trick, text|
    define_method(trick) { "#{@name} #{text}" }
  end

  # 2. A call that finds no method is answered anyway.
  def method_missing(name, *)
    return super unless name =~ /\\Afetch_(.+)/
    "#{@name} brings the #{$1}"
  end

  def respond_to_missing?(name, _) = name.start_with?("fetch_")
end

# 3. One object gets a module of its own.
module Loud
  def speak = super.upcase
end

rex  = Dog.new("Rex").extend(Loud)
fido = Dog.new("Fido")

puts rex.speak, fido.speak, fido.fetch_newspaper
`,
  input: "",
  draw: ["rex", "fido"],
  receiver: "rex",
  call: "speak",
};
