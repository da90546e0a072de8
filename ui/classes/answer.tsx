import type { ReactNode } from "react";
import type { ListingData } from "@/engine/course/block-data";
import { Listings } from "../code/listing";
import styles from "./classes.module.css";

/** A stored answer, as `presentAnswer` gives it. */
export function AnswerView({ listings }: { listings: ListingData[] }): ReactNode {
  return (
    <div className={styles.answer}>
      <Listings listings={listings} />
    </div>
  );
}
