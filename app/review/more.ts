import type { StudyChoice } from "@/operations/review/study";

/** How many cards the URL lets go past the limits on that study day. */
export const moreOn = (today: number, { more, day }: StudyChoice): number => (day === 0 || day === today ? more : 0);
