import type { ReactNode } from "react";
import type { ListingData } from "@/engine/course/block-data";
import type { Token } from "@/engine/highlight/token";
import styles from "./listing.module.css";
import { Tokens } from "./tokens";

/** Read-only code. */
export function Listing({ tokens, caption }: { tokens: Token[]; caption?: string | null }): ReactNode {
  return (
    <figure className={styles.listing}>
      {caption && <figcaption>{caption}</figcaption>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long line scrolls, and the keyboard must reach it */}
      <pre tabIndex={0}>
        <Tokens tokens={tokens} />
      </pre>
    </figure>
  );
}

export const Listings = ({ listings }: { listings: ListingData[] }): ReactNode =>
  [...listings.entries()].map(([position, listing]) => <Listing key={position} {...listing} />);
