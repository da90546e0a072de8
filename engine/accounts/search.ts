import { foldForSearch, searchWords } from "../decks/names";
import type { Role, Viewer } from "./viewer";

const ROLE_ORDER: Role[] = ["administrator", "instructor", "learner"];

/** Goes through upper case, so that "STRAUSS" finds "Strauß", and "ISIK" finds "Işık". */
const foldCase = (text: string): string => text.toLowerCase().toUpperCase().toLowerCase().replaceAll("ς", "σ");

/** The people whose name and username contain every word of the query, in order of role. */
export function searchPeople(people: Viewer[], query: string): Viewer[] {
  const words = searchWords(foldCase(query));
  const found = people.filter(({ name, username }) => {
    const text = foldForSearch(foldCase(`${name} ${username}`));
    return words.every((word) => text.includes(word));
  });
  return ROLE_ORDER.flatMap((role) => found.filter((person) => person.role === role));
}
