import type { ComponentName } from "../course/schema";
import { fence } from "../course/write/fences";

export interface Snippet {
  label: string;
  group: "Text" | "Code" | "Exercises" | "Cards and asides";
  /**
   * `lesson` goes between the lesson's blocks, `exercise` at the end of an exercise, and `sentence` in running text.
   * `lesson-sentence` is running text outside exercises and cards.
   */
  placement: "lesson" | "exercise" | "code-exercise" | "sentence" | "lesson-sentence";
  /** `NEW-ID` becomes an id that the course does not have yet. */
  text: string;
  /** The part of `text` that is selected after insertion, to be typed over. */
  placeholder: string;
}

const blocks = (...parts: string[]): string => parts.join("\n\n");
const element = (name: ComponentName, attributes: string, ...parts: string[]): string =>
  blocks(`<${name}${attributes && ` ${attributes}`}>`, ...parts, `</${name}>`);
const snippet = (
  group: Snippet["group"],
  label: string,
  placeholder: string,
  text: string,
  placement: Snippet["placement"] = "lesson",
): Snippet => ({ group, label, placeholder, text, placement });

/** Each snippet passes the check unchanged, so that an author starts from something that works. */
export const SNIPPETS: Snippet[] = [
  snippet("Text", "Heading", "A heading", "## A heading"),
  snippet("Text", "List", "One thing", "- One thing\n- Another"),
  snippet("Text", "Table", "Method", "| Method | Returns |\n| --- | --- |\n| `size` | A number |"),
  snippet("Text", "Link", "the words", "[the words](https://www.ruby-lang.org/)", "sentence"),
  snippet("Text", "Glossary term", "new term", '<Term means="What it means.">new term</Term>', "lesson-sentence"),
  snippet("Text", "Recap", "What the lesson taught.", element("Recap", "", "- What the lesson taught.")),

  snippet("Code", "Example", '"ruby".upcase', fence("ruby", '"ruby".upcase # => "RUBY"')),
  snippet(
    "Code",
    "Example with output",
    'puts "Hello"',
    blocks(fence("ruby", 'puts "Hello"'), fence("output", "Hello")),
  ),
  snippet("Code", "Code to show only", "user.save", fence("ruby norun", "user.save")),
  snippet(
    "Code",
    "Object diagram",
    "Who is there?",
    element(
      "ObjectModel",
      'of="door" call="knock"',
      fence("ruby", 'door = Object.new\ndef door.knock = "Who is there?"'),
    ),
  ),
  snippet(
    "Code",
    "Source of a library method",
    "Shellwords.shellescape",
    element("Source", 'of="Shellwords.shellescape"', fence("ruby", 'require "shellwords"\n\n"two words".shellescape')),
  ),
  snippet(
    "Code",
    "Library to download",
    "What the library does.",
    element(
      "Project",
      'name="NEW-ID"',
      "What the library does.",
      fence('ruby file="lib/shout.rb"', "def shout(word) = word.upcase"),
      fence(
        'ruby file="test/shout_test.rb"',
        'require "minitest/autorun"\nrequire_relative "../lib/shout"\n\nclass ShoutTest < Minitest::Test\n  def test_returns_capitals = assert_equal("HI", shout("hi"))\nend',
      ),
    ),
  ),

  snippet(
    "Exercises",
    "Code exercise",
    "Double it",
    element(
      "Exercise",
      'id="NEW-ID" title="Double it"',
      "Write `double(number)`.",
      fence("ruby starter", "def double(number)\nend"),
      fence("ruby solution", "def double(number) = number * 2"),
      fence('ruby check="doubles a number"', "double(4) # => 8"),
      "<Hint>Multiply it.</Hint>",
    ),
  ),
  snippet(
    "Exercises",
    "Predict the output",
    "What does it print?",
    element("Predict", 'id="NEW-ID" title="What does it print?"', fence("ruby", 'puts "ab" * 2')),
  ),
  snippet(
    "Exercises",
    "Multiple choice",
    "Pick one",
    element(
      "Choice",
      'id="NEW-ID" title="Pick one"',
      "The question.",
      "- [x] A right answer\n- [ ] A wrong answer\n  Why it is wrong.",
    ),
  ),
  snippet(
    "Exercises",
    "Put lines in order",
    "Put it in order",
    element("Order", 'id="NEW-ID" title="Put it in order"', fence("ruby", 'puts "first"\nputs "second"\nputs "third"')),
  ),
  snippet("Exercises", "Hint", "A nudge.", "<Hint>A nudge.</Hint>", "exercise"),
  snippet("Exercises", "Explanation", "Why it works.", "<Explanation>Why it works.</Explanation>", "exercise"),
  snippet(
    "Exercises",
    "Likely mistake",
    "What to tell the learner.",
    fence('ruby mistake="What to tell the learner."', "# A wrong answer"),
    "code-exercise",
  ),

  snippet(
    "Cards and asides",
    "Flashcard",
    "The question.",
    element("Card", 'id="NEW-ID"', "The question.", "---", "The answer."),
  ),
  snippet(
    "Cards and asides",
    "Fill in the blank",
    "A sentence with one",
    element("Cloze", 'id="NEW-ID" hide="word"', "A sentence with one word blanked out."),
  ),

  snippet("Cards and asides", "Note", "Something to add.", element("Note", "", "Something to add.")),
  snippet("Cards and asides", "Pitfall", "What goes wrong.", element("Pitfall", "", "What goes wrong.")),
  snippet(
    "Cards and asides",
    "Changed in Ruby",
    "What no longer holds.",
    element("Changed", 'in="3.0"', "What no longer holds."),
  ),
];
