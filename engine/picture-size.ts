import { imageMeta } from "image-meta";
import { Recent } from "./recent";

export interface PictureSize {
  width: number;
  height: number;
}

const HEADER_BYTES = 1_000_000;
const LONGEST_SIDE_PX = 1_000_000;
const KEPT_SIZES = 10_000;
/** From this Exif orientation on, a photo is stored on its side. */
const FIRST_SIDEWAYS = 5;

/** As a browser shows the picture. Null if the file does not say, or is not to be believed. */
export function measurePicture(bytes: Uint8Array): PictureSize | null {
  try {
    const { width, height, orientation = 1 } = imageMeta(bytes.subarray(0, HEADER_BYTES));
    if (![width, height].every((length) => length >= 1 && length <= LONGEST_SIDE_PX)) return null;
    return orientation >= FIRST_SIDEWAYS ? { width: height, height: width } : { width, height };
  } catch {
    return null;
  }
}

/** Reads each picture once. */
export class PictureSizes {
  private readonly kept = new Recent<PictureSize | null>(KEPT_SIZES);

  /** `stamp` names the picture's content, and changes with it. */
  async of(stamp: string, read: () => Uint8Array | Promise<Uint8Array>): Promise<PictureSize | null> {
    const known = this.kept.get(stamp);
    if (known !== undefined) return known;
    const size = measurePicture(await read());
    this.kept.set(stamp, size);
    return size;
  }
}
