import { imageMeta } from "image-meta";
import { LruCache } from "./lru-cache";

export interface PictureSize {
  width: number;
  height: number;
}

const HEADER_BYTES = 1_000_000;
const MAX_SIDE_PX = 1_000_000;
const CACHED_SIZES = 10_000;
/** Exif orientations from this one up swap the width and the height. */
const FIRST_ROTATED_ORIENTATION = 5;

/** The size at which a browser shows the picture. Null if the file states no size, or an implausible one. */
export function measurePicture(bytes: Uint8Array): PictureSize | null {
  try {
    const { width, height, orientation = 1 } = imageMeta(bytes.subarray(0, HEADER_BYTES));
    if (![width, height].every((length) => length >= 1 && length <= MAX_SIDE_PX)) return null;
    return orientation >= FIRST_ROTATED_ORIENTATION ? { width: height, height: width } : { width, height };
  } catch {
    return null;
  }
}

/** A cache of picture sizes. */
export class PictureSizes {
  private readonly cache = new LruCache<PictureSize | null>(CACHED_SIZES);

  /** `stamp` is the cache key, and must change whenever the picture does. */
  async of(stamp: string, read: () => Uint8Array | Promise<Uint8Array>): Promise<PictureSize | null> {
    const cached = this.cache.get(stamp);
    if (cached !== undefined) return cached;
    const size = measurePicture(await read());
    this.cache.set(stamp, size);
    return size;
  }
}
