import type { ReactNode } from "react";
import { type Loaded, reloadData } from "../client/use-data";
import { StatusMessage } from "./blocks";
import { Button } from "./button";
import { ButtonLink } from "./link";
import styles from "./loading.module.css";
import { Notice } from "./notice";

/** Says that what is shown may be out of date. */
export const LoadFailure = ({ failure }: Pick<Loaded<unknown>, "failure">): ReactNode =>
  failure && <StatusMessage error={`Your progress could not be loaded. ${failure.error}`} />;

/** Renders the data once it is there, and until then says that it is loading, or why it is not. */
export function WhenLoaded<Data>({
  data,
  failure,
  children,
}: Loaded<Data> & { children(data: Data): ReactNode }): ReactNode {
  if (failure?.status === 404)
    return (
      <Notice
        title="There is nothing here"
        actions={
          <ButtonLink variant="primary" href="/decks">
            See the decks
          </ButtonLink>
        }
      >
        {failure.error} It may have been deleted.
      </Notice>
    );
  if (data)
    return (
      <>
        <LoadFailure failure={failure} />
        {children(data)}
      </>
    );
  if (failure)
    return (
      <Notice title="This could not be loaded" actions={<Button onClick={reloadData}>Try again</Button>}>
        <span role="alert">{failure.error}</span>
      </Notice>
    );
  return (
    <div aria-busy="true" className={styles.loading}>
      <p>Loading…</p>
      <noscript>This page needs JavaScript. Lessons can be read without it.</noscript>
    </div>
  );
}
