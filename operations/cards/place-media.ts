import type { Element, Root } from "hast";
import { visit } from "unist-util-visit";
import { PLAYER_LABELS } from "@/engine/decks/faces/embeds";
import { measurePicture, type PictureSize } from "@/engine/picture-size";
import { withQuery } from "@/engine/urls";

const WORDS = new Map(Object.entries({ img: "picture", ...PLAYER_LABELS }));

/**
 * Gives stored files their addresses, and pictures their sizes, so that the card holds still when they arrive.
 * `sizesOf` leaves out the files that are not stored, and the card then says so in their place.
 */
export async function placeMedia(
  sides: Root[],
  sizesOf: (names: string[]) => Promise<Map<string, PictureSize | null>>,
): Promise<void> {
  const stored: { element: Element; written: string }[] = [];
  for (const side of sides) {
    visit(side, "element", (element) => {
      const { src, dataMedia } = element.properties;
      if (typeof src !== "string") return;
      if (dataMedia) stored.push({ element, written: src });
      else keepRoom(element, measurePicture(decodeDataUrl(src)));
    });
  }
  const sizes = await sizesOf(stored.flatMap(({ written }) => [written, written.normalize()]));
  for (const { element, written } of stored) {
    const name = sizes.has(written) ? written : written.normalize();
    const size = sizes.get(name);
    if (size === undefined) {
      sayMissing(element, name);
    } else {
      element.properties.src = withQuery("/api/media", { name });
      keepRoom(element, size);
    }
  }
}

/** The card's own width or height is kept, but never distorts the picture. */
function keepRoom({ tagName, properties }: Element, size: PictureSize | null): void {
  if (tagName !== "img") return;
  const [wide, high] = [Number(properties.width), Number(properties.height)];
  const shape = size ?? (wide && high ? { width: wide, height: high } : null);
  if (!shape) return;
  const width = wide || (high * shape.width) / shape.height || shape.width;
  properties.width = Math.ceil(width);
  properties.height = Math.ceil((width * shape.height) / shape.width);
  properties.style = `--ratio: ${shape.width} / ${shape.height}`;
}

function sayMissing(element: Element, name: string): void {
  element.children = [{ type: "text", value: `[${WORDS.get(element.tagName)} missing: ${name}]` }];
  element.properties = { className: ["missing"], title: "Add the file again, or import its deck with its media." };
  element.tagName = "span";
}

function decodeDataUrl(url: string): Uint8Array {
  try {
    return Uint8Array.from(atob(url.slice(url.indexOf(",") + 1)), (character) => character.charCodeAt(0));
  } catch {
    return new Uint8Array();
  }
}
