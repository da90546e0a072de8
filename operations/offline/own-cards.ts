import { mediaIn } from "@/engine/decks/faces/stored-media";
import type { OfflineFile } from "@/engine/offline/inventory";
import { OFFLINE_LIMITS } from "@/engine/offline/limits";
import { reviewsDueBeforeMs } from "@/engine/review/queue";
import { withoutContent } from "@/engine/review/round";
import { DAY_MS } from "@/engine/review/schedule";
import type { StoredCard } from "@/prisma/store/cards/rows";
import type { Context } from "../operation";
import { noteContents, type RoundCard } from "../review/round-cards";
import type { Clock } from "../settings/clock";

export interface OwnCards {
  cards: (RoundCard & { deckId: string })[];
  media: OfflineFile[];
  /** Some of the week's cards did not fit. */
  isTruncated: boolean;
}

/** The cards that the week can reach, those that are needed first coming first. */
async function cardsOfWeek({ learner }: Context<"learner">, { settings, today }: Clock): Promise<StoredCard[]> {
  const { days, cards: limit, decks: maxDecks } = OFFLINE_LIMITS;
  const beforeMs = reviewsDueBeforeMs(today) + days * DAY_MS;
  // A buried sibling takes no place in the day's limit.
  const spare = settings.burySiblings ? 2 : 1;
  const perDay = { learning: limit, review: settings.reviewsPerDay * spare, new: settings.newPerDay * spare };
  const ranked = async (pile: keyof typeof perDay, deckIds?: string[]) => {
    const take = Math.min(perDay[pile] * (days + 1), limit + 1);
    const found = await learner.schedules.upcoming({ deckIds }, pile, pile === "review" ? beforeMs : undefined, take);
    return found.map((card, index) => ({ card, day: index / perDay[pile] + (deckIds ? days + 1 : 0) }));
  };
  const all = [...(await ranked("learning")), ...(await ranked("review")), ...(await ranked("new"))];
  for (const { id } of (await learner.decks.all()).slice(0, maxDecks))
    if (all.length < limit) all.push(...(await ranked("new", [id])).slice(0, limit - all.length));
  return [...new Map(all.sort((a, b) => a.day - b.day).map(({ card }) => [card.key, card])).values()];
}

const nameIn = (src: string): string => new URLSearchParams(src.split("?")[1]).get("name") ?? "";

/** The learner's own cards for the next week, each with all of its media, as far as the limits allow. */
export async function loadOwnCards(context: Context<"learner">, clock: Clock): Promise<OwnCards> {
  const wanted = await cardsOfWeek(context, clock);
  const studied = wanted.slice(0, OFFLINE_LIMITS.cards).map((noteCard) => ({ ...noteCard, noteCard }));
  const contents = await noteContents(context, studied, OFFLINE_LIMITS.characters);
  const rendered = studied.flatMap((card) => {
    const shown = contents.get(card.key);
    if (!shown || !("note" in shown.content)) return [];
    return { card, shown, sources: [shown.content.note.front, shown.content.note.back].flatMap(mediaIn) };
  });
  const stored = await context.learner.media.hashes(rendered.flatMap(({ sources }) => sources.map(nameIn)));

  const media = new Map<string, OfflineFile>();
  let room = OFFLINE_LIMITS.mediaBytes;
  const kept = rendered.filter(({ sources }) => {
    const added = [...new Set(sources)].flatMap((src) => {
      const file = media.has(src.slice(1)) ? undefined : stored.get(nameIn(src));
      return file ? { url: src.slice(1), stamp: file.sha256.slice(0, 16), bytes: file.size, sha256: file.sha256 } : [];
    });
    const bytes = added.reduce((sum, file) => sum + file.bytes, 0);
    if (bytes > room) return false;
    room -= bytes;
    for (const file of added) media.set(file.url, file);
    return true;
  });
  return {
    // New cards are served in this order.
    cards: kept
      .sort((a, b) => a.card.position - b.card.position)
      .map(({ card, shown }) => ({ ...withoutContent(card), ...shown, deckId: card.deckId })),
    media: [...media.values()],
    isTruncated: kept.length < wanted.length,
  };
}
