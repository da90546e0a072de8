import type { Element, Root } from "hast";
import { visit } from "unist-util-visit";
import { fromBase64 } from "@/engine/bytes";
import { PLAYER_LABELS } from "@/engine/decks/faces/embeds";
import { measurePicture, type PictureSize } from "@/engine/picture-size";
import { withQuery } from "@/engine/urls";

const MEDIA_LABELS = new Map(Object.entries({ img: "picture", ...PLAYER_LABELS }));

/**
 * Sets the URL of each stored file, and the size of each picture, so that the layout does not shift as it loads.
 * A file that `sizesOf` omits is not stored, and is replaced by a notice.
 */
export async function resolveMedia(
  sides: Root[],
  sizesOf: (names: string[]) => Promise<Map<string, PictureSize | null>>,
): Promise<void> {
  const stored: { element: Element; src: string }[] = [];
  for (const side of sides) {
    visit(side, "element", (element) => {
      const { src, dataMedia } = element.properties;
      if (typeof src !== "string") return;
      if (dataMedia) stored.push({ element, src });
      else reserveSpace(element, measurePicture(decodeDataUrl(src)));
    });
  }
  const sizes = await sizesOf(stored.flatMap(({ src }) => [src, src.normalize()]));
  for (const { element, src } of stored) {
    const name = sizes.has(src) ? src : src.normalize();
    const size = sizes.get(name);
    if (size === undefined) {
      markMissing(element, name);
    } else {
      element.properties.src = withQuery("/api/media", { name });
      reserveSpace(element, size);
    }
  }
}

/** The card's own width or height is kept, but never distorts the picture. */
function reserveSpace({ tagName, properties }: Element, size: PictureSize | null): void {
  if (tagName !== "img") return;
  const ownWidth = Number(properties.width);
  const ownHeight = Number(properties.height);
  const shape = size ?? (ownWidth && ownHeight ? { width: ownWidth, height: ownHeight } : null);
  if (!shape) return;
  const width = ownWidth || (ownHeight * shape.width) / shape.height || shape.width;
  properties.width = Math.ceil(width);
  properties.height = Math.ceil((width * shape.height) / shape.width);
  properties.style = `--ratio: ${shape.width} / ${shape.height}`;
}

function markMissing(element: Element, name: string): void {
  element.children = [{ type: "text", value: `[${MEDIA_LABELS.get(element.tagName)} missing: ${name}]` }];
  element.properties = { className: ["missing"], title: "Add the file again, or import its deck with its media." };
  element.tagName = "span";
}

function decodeDataUrl(url: string): Uint8Array {
  try {
    return fromBase64(url.slice(url.indexOf(",") + 1));
  } catch {
    return new Uint8Array();
  }
}
