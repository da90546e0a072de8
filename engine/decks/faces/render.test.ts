import { expect } from "vitest";
import { readWhole } from "../anki/testing";
import { sampleDeck, withSampleDecks } from "../testing";
import { mediaNamesOf } from "./media";
import { ordinalsOf } from "./ordinals";
import { cardText, renderCard } from "./render";

for (const name of ["anki2-reversed.apkg", "anki21-six-note-types.apkg"]) {
  withSampleDecks(
    `the notes of ${name} make the cards that Anki made, each with a question and an answer`,
    async () => {
      const { notes } = await readWhole(sampleDeck(name));
      expect(notes.length).toBeGreaterThan(0);
      for (const note of notes) {
        expect(ordinalsOf(note)).toEqual(note.cards.map(({ ordinal }) => ordinal));
        for (const { ordinal } of note.cards) {
          const { front, back } = cardText(note, ordinal);
          expect(front).toMatch(/^[^{<]+$/);
          expect(back).toMatch(/^[^{<]+$/);
          expect(back.split("\n")).not.toContain(front);
        }
      }
    },
  );
}

withSampleDecks("a real card shows its picture and its sound", async () => {
  const { notes } = await readWhole(sampleDeck("anki21b-reviews-media.apkg"));
  const note = notes.find((each) => mediaNamesOf(each).length > 0);
  expect(cardText(note, 0)).toEqual({
    front: "Car",
    back: "Back for Car\n[picture: download.jpg]\n[sound: cable-car.mp3]",
  });
  expect(renderCard(note, 0).back.children.at(-1)).toMatchObject({
    tagName: "audio",
    properties: { src: "cable-car.mp3", controls: true, dataMedia: true },
  });
});
