import { pictureDamage } from "../picture-damage";
import { mediaTypeOf } from "./faces/urls";

const CHECKED_TYPES = /^image\/(a?png|jpeg|gif|webp|avif|bmp|svg\+xml)$/;

/** Describes a picture's damage, in a phrase to follow its file name. Null for an intact picture or other media. */
export function mediaDamage(name: string, bytes: Uint8Array): string | null {
  const type = mediaTypeOf(name);
  return type && CHECKED_TYPES.test(type) ? pictureDamage(bytes, type) : null;
}
