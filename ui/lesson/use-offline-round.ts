import { useEffect } from "react";
import { mediaIn } from "@/engine/decks/faces/stored-media";
import type { RoundCard } from "@/operations/review/round-cards";
import { preloadMedia } from "@/ui/cards/media";
import { loadRuby } from "@/ui/ruby/page-ruby";

/** Fetches ahead what a round's cards will need, so that it can be finished if the connection is lost. */
export function useOfflineRound(cards: Pick<RoundCard, "content">[] | undefined): void {
  useEffect(() => {
    if (!cards) return;
    const contents = cards.map(({ content }) => content);
    const kinds = contents.flatMap((content) => ("block" in content ? content.block.kind : []));
    const faces = contents.flatMap((content) => ("note" in content ? [content.note.front, content.note.back] : []));
    // Each of these reports its own failure when it is needed.
    void Promise.allSettled([
      (kinds.includes("code") || kinds.includes("order")) && loadRuby(),
      kinds.includes("code") &&
        Promise.all([
          import("@/ui/code/editor"),
          import("@/ui/objects/picked-object-model"),
          import("@/ui/lesson/exercise/page-feedback"),
          import("@/ui/lesson/exercise/milestone"),
        ]),
      (kinds.includes("code") || kinds.includes("order")) && import("@/ui/steps/session-view"),
      kinds.some((kind) => kind !== "card") && import("@/ui/lesson/source"),
    ]);
    return preloadMedia(faces.flatMap(mediaIn));
  }, [cards]);
}
