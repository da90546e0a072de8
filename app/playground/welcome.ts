import type { PlaygroundLink } from "@/ui/objects/playground-link";

/** What the playground opens on, for someone with no snippets. */
export const WELCOME: PlaygroundLink = {
  code: `# Run it, then teach the dogs a trick of your own.
class Dog
  def initialize(name) = @name = name

  # A loop writes these two methods.
  { speak: "woof", growl: "grr" }.each do |name, text|
    define_method(name) { "#{@name} says #{text}" }
  end
end

module Loud
  def speak = super.upcase
end

rex  = Dog.new("Rex").extend(Loud) # Only Rex is loud.
fido = Dog.new("Fido")
puts rex.speak, fido.speak, fido.growl
`,
  input: "",
  draw: ["rex", "fido"],
  receiver: "rex",
  call: "speak",
};
