import { expect, test } from "vitest";
import { exerciseText, fence, prove } from "../../testing";

const DATA = "__END__\nfig\npear";

test.each([
  ["an example", fence("ruby", `DATA.readlines # => ["fig\\n", "pear\\n"]\n${DATA}`)],
  ["its own file", fence("ruby", 'File.read(__FILE__)[-1] # => "\\n"')],
  ["a continued example", fence("ruby", `DATA.gets\n${DATA}`) + fence("ruby continue", 'DATA.gets # => "pear\\n"')],
  [
    "a solution",
    exerciseText(
      fence("ruby solution", `text = DATA.read\n${DATA}`) + fence('ruby check="reads"', 'text # => "fig\\npear\\n"'),
    ),
  ],
])("%s ends in a newline, as a file does", async (_name, body) => {
  expect(await prove(body)).toEqual([]);
});
