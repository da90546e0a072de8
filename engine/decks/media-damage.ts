import { pictureDamage } from "../picture-damage";
import { mediaTypeOf } from "./faces/addresses";

const CHECKED_TYPES = /^image\/(a?png|jpeg|gif|webp|avif|bmp|svg\+xml)$/;

/** What is wrong with a card's picture, as words that follow its name. Null for a sound, or a picture that is whole. */
export function mediaDamage(name: string, bytes: Uint8Array): string | null {
  const type = mediaTypeOf(name);
  return type && CHECKED_TYPES.test(type) ? pictureDamage(bytes, type) : null;
}
