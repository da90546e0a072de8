import { type RefObject, useEffect, useRef } from "react";
import { useKeys } from "./use-keys";

/** The browser may block autoplay until a key has been pressed. */
function playInOrder([sound, ...rest]: HTMLAudioElement[]): void {
  if (!sound) return;
  sound.onended = () => {
    sound.onended = null;
    playInOrder(rest);
  };
  sound.currentTime = 0;
  const play = (): void => void sound.play().catch(() => {});
  // A stored sound gets its URL a moment later, and that would abort its playing.
  if (sound.src) play();
  else sound.addEventListener("loadstart", play, { once: true });
}

/** As in Anki, a side's own sounds play one after another as it appears, and `r` plays them all again. */
export function useSounds(container: RefObject<HTMLElement | null>, isRevealed: boolean): void {
  const played = useRef<(string | undefined)[]>([]);
  const sounds = (): HTMLAudioElement[] => [...(container.current?.querySelectorAll("audio") ?? [])];
  // biome-ignore lint/correctness/useExhaustiveDependencies: revealing the answer adds new sounds
  useEffect(() => {
    playInOrder(sounds().filter(({ dataset }) => !played.current.includes(dataset.src)));
    played.current = sounds().map(({ dataset }) => dataset.src);
  }, [isRevealed]);
  const replay = (): void => {
    for (const sound of sounds()) sound.pause();
    playInOrder(sounds());
  };
  useKeys(({ key }) => (key === "r" ? replay : null));
}
