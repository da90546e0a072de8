/** The query of the review page. An empty string or a zero means that the value is not set. */
export interface StudyQuery {
  deck: string;
  lesson: string;
  tag: string;
  practise: string;
  /** How many cards may go past the day's limits, those already answered included. */
  more: number;
  /** The study day that `more` is for, so that a tab left open does not raise tomorrow's limits. */
  day: number;
}

export const moreOn = (today: number, { more, day }: StudyQuery): number => (day === 0 || day === today ? more : 0);
