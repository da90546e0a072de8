import { withQuery } from "../urls";

/** Apart from the other URLs, which every lesson loads. */
export const practiceUrl = (query: { course?: string; set?: string } = {}): string => withQuery("/practice", query);
