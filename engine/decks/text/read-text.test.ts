import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cardText } from "../faces/render";
import { NOTE_LIMITS } from "../note";
import { sampleDeck, withSampleDecks } from "../testing";
import { CARDS, errorOf, fieldsOf, read } from "./testing";

describe("a spreadsheet", () => {
  test.each([
    ["CR line ends and a Ctrl-Z", "cat,chat\rdog,chien\r\x1a", null, []],
    ["a sep= line", "sep=;\r\ncat;chat\r\ndog;chien", null, []],
    ["spaces after separators", 'Front, Back\ncat, "chat"\ndog, chien ', 1, []],
    ["a header in another order", "ANSWER|question\nchat|cat\nchien|dog", 1, []],
    ["a German header", "Rückseite;Vorderseite\nchat;cat\nchien;dog", 1, []],
    ["languages as a header", "English,Français\ncat,chat\ndog,chien", 1, []],
    ["titles", "Animals,\nWeek 1, part 2\n,\nterm,definition\ncat,chat\ndog,chien", 4, ["line 1", "line 2"]],
    ["a title and no header", "Animals, week 1\n\ncat,chat\ndog,chien", null, ["line 1"]],
    ["a title in the margin", "Animals,,,\n,cat,chat,\n,,,\n,dog,chien,", null, ["line 1"]],
    ["a repeated header and row", "Q,A\ncat,chat\nQ,A\ndog,chien\ncat,chat", 1, ["line 3", "line 5"]],
    ["a Markdown table", "| Front | Back |\n|---|---|\n| cat | chat |\n| dog | chien |", 1, ["line 2"]],
    ["half-empty rows", 'front,back\n"a\nb",\ncat,chat\n,c\ndog,chien', 1, ["line 2", "line 5"]],
  ])("with %s has the same cards as a clean one", (_, text, headerLine, skipped) => {
    const deck = read(text, "a.csv");
    expect(deck.notes.map((note) => note.fields)).toEqual(CARDS);
    expect(deck.reading.headerLine).toBe(headerLine);
    expect(deck.skipped.map(({ where }) => where)).toEqual(skipped);
  });

  test.each(["Frage,question", "English,inglés", "front,the side that asks", "word,a", "cat,chat\nquestion,answer"])(
    "that starts with %j has no header",
    (start) => {
      expect(read(`${start}\ndog,chien`, "a.csv")).toMatchObject({ reading: { headerLine: null }, skipped: [] });
    },
  );

  test("keeps the lines and indentation of quoted code", () => {
    expect(fieldsOf('q,"  def a\r\n    ""b""\r\n\r\n  end"\r\n', "a.csv")).toEqual([
      ["q", '  def a\n    "b"\n\n  end'],
    ]);
  });

  test("finds the deck, tags and guid columns by name", () => {
    expect(read('Tags,Deck,Front,Back,GUID\n"a, b",X::Y,q,<r>,g\n,,q,s,', "a.csv").notes).toMatchObject([
      {
        fields: ["q", "<r>"],
        format: "text",
        tags: ["a", "b"],
        guid: "g",
        modifiedMs: null,
        cards: [{ deck: "X::Y", position: 0 }],
      },
      { fields: ["q", "s"], tags: [], guid: null, cards: [{ deck: null, position: 1 }] },
    ]);
  });

  test("shows columns past the first row's width on the back", () => {
    const [first, second, third] = read("a,b\nc,d,e,f\ng,h,i", "a.csv").notes;
    expect(first.type.id).toBe("basic");
    expect(second.type.id).toMatch(/^columns:/);
    expect(third.type).toBe(second.type);
    expect(cardText(second, 0).back.split(/\s+/)).toEqual(["d", "e", "f"]);
  });

  test("keeps a row number and a part of speech, on the back", () => {
    const [note] = read("ID,Word,Type,Meaning\n1,cat,noun,chat", "a.csv").notes;
    expect(note).toMatchObject({ fields: ["cat", "chat", "noun", "1"], guid: null });
    expect(cardText(note, 0).back).toContain("noun");
  });

  test("makes cloze notes from clozes in any field", () => {
    const [first, second] = read("{{c1::a}} {{c3::b}},\nFill in,x {{c1::y}}", "a.csv").notes;
    expect(first.cards.map((card) => card.ordinal)).toEqual([0, 2]);
    expect(cardText(second, 0).front).toMatch(/^Fill in\s+x \[/);
  });

  test("skips rows that exceed a note's limits", () => {
    const rows = ["a,b,c", "w,".repeat(2000), `a,${"b".repeat(NOTE_LIMITS.characters)}`];
    const deck = read(rows.join("\n"), "a.csv");
    expect(deck.notes.map((note) => note.fields)).toEqual([["a", "b", "c"]]);
    expect(deck.skipped).toEqual([
      { where: "line 2", reason: "It has more than 200 columns." },
      { where: "line 3", reason: "It has more than 500,000 characters." },
    ]);
  });
});

describe("Anki's text", () => {
  test.each([
    "#separator:tab\n#html:true\n#tags column:3\na\tb\tt",
    "#Separator:Colon\n#HTML:True\n#Tags Column:3\na:b:t",
    "#separator:;;;\n#html:true;;\n#tags column:3;;\na;b;t",
    "#separator:tab,,\n#html:true,,\n#tags column:3,,\na,b,t",
    '"#separator:,","",""\n"#html:true","",""\n"#columns:Back","Front","Tags"\n"b","a","t"',
    "#separator: \n#html:true\n#if matches:update current\n#tags:t\na b",
    "My deck\n#separator:pipe\n# a comment\n#html:true\n#tags:t\nFront|Back\na|b",
  ])("is read from %j", (text) => {
    expect(read(text).notes).toMatchObject([{ fields: ["a", "b"], format: "html", tags: ["t"] }]);
  });

  test("names note types, decks and guids", () => {
    const head = "#separator:tab\n#html:false\n#deck:Rest\n#guid column:1\n#notetype column:2\n#deck column:3\n";
    const rows = [
      "g1\tBasic\tA::B\tQuestion\tAnswer",
      "#g2\tBasic (and reversed card)\t\ta\tb",
      "g3\tCloze\t\t{{c2::a}}\tb",
      "g4\tBasic (optional reversed card)\t\ta\tb\ty",
      "g5\tBasic (optional reversed card)\t\ta\tb\t",
      "g6\tCloze\t\tno gap\t",
    ];
    const { notes, skipped } = read(head + rows.join("\n"));
    expect(notes.map(({ guid, cards }) => [guid, cards.map((card) => card.ordinal), cards[0].deck])).toEqual([
      ["g1", [0], "A::B"],
      ["#g2", [0, 1], "Rest"],
      ["g3", [1], "Rest"],
      ["g4", [0, 1], "Rest"],
      ["g5", [0], "Rest"],
    ]);
    expect(notes[0].format).toBe("text");
    expect(skipped).toEqual([{ where: "line 12", reason: "It is a cloze note with no {{c1::…}} in it." }]);
  });

  test("is refused if a column has no number", () => {
    expect(errorOf("#tags column:last\na\tb").message).toContain('Line 1 gives "last" as the tags column');
  });

  withSampleDecks("is read from a real export", () => {
    const { notes, skipped } = read(readFileSync(sampleDeck("anki-text-czech.txt")));
    expect(notes).toHaveLength(20);
    expect(skipped).toEqual([]);
    expect(notes[1]).toMatchObject({
      fields: ["V jejich čele stál", "Jan Neruda"],
      cards: [{ deck: "Literatura - Test kartičky." }],
    });
  });
});

test("a file in which no row makes a card is refused, with the reason", () => {
  expect(() => read("Front,Back\n,one\n,two\n")).toThrow(
    'No row makes a card. The last is line 3. It has no front: "two".',
  );
});
