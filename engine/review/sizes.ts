/** How many cards the review page loads at a time. */
export const ROUND_SIZE = { learning: 100, review: 200, new: 100, upcoming: 10, practice: 50 };

/** For the card browser. */
export const PAGE_SIZE = 50;
export const MAX_SEARCH_LENGTH = 200;
