"use client";

import { type ReactNode, useEffect, useMemo, useState } from "react";
import { newId } from "@/engine/new-id";
import type { SetProgress } from "@/engine/practice/set";
import { practiceUrl } from "@/engine/practice/url";
import { courseUrl } from "@/engine/urls";
import { useQuery, useRouter } from "@/ui/client/navigation";
import { useData } from "@/ui/client/use-data";
import { readTabState } from "@/ui/client/use-tab-state";
import { ButtonLink } from "@/ui/kit/link";
import { WhenLoaded } from "@/ui/kit/loading";
import { Notice } from "@/ui/kit/notice";
import { useHydrated } from "@/ui/kit/use-hydrated";
import { useOfflineRound } from "@/ui/lesson/use-offline-round";
import styles from "./practice.module.css";
import { PracticeSet } from "./practice-set";

/** A set has an id in the URL, and its progress in the tab. So a reload and Back return to it, and a link starts anew. */
export function Practice(): ReactNode {
  const { course = "", set } = useQuery();
  const router = useRouter();
  const isHydrated = useHydrated();
  useEffect(() => {
    if (isHydrated && !set) router.replaceQuery(practiceUrl({ course, set: newId().slice(0, 8) }));
  }, [isHydrated, course, set, router]);
  return (
    <>
      <h1 className={styles.title}>Practice</h1>
      {isHydrated && set ? (
        <LoadedSet key={set} course={course} set={set} onAgain={() => router.replaceQuery(practiceUrl({ course }))} />
      ) : (
        <WhenLoaded data={null} failure={null}>
          {() => null}
        </WhenLoaded>
      )}
    </>
  );
}

function LoadedSet({ course, set, onAgain }: { course: string; set: string; onAgain(): void }): ReactNode {
  const stateName = `practice:${set}`;
  const [items] = useState(() => readTabState<SetProgress>(stateName)?.keys.join() ?? "");
  const loaded = useData("GET /api/practice", { query: { course, set, items } });
  // Loading again would choose from the answers given since, and change the set under the learner.
  const [data, setData] = useState(loaded.data);
  if (loaded.data && !data) setData(loaded.data);
  useOfflineRound(
    useMemo(() => data?.items.map(({ courseId, exercise }) => ({ content: { courseId, block: exercise } })), [data]),
  );
  return (
    <WhenLoaded data={data} failure={data ? null : loaded.failure}>
      {(shown) =>
        shown.items.length > 0 ? (
          <PracticeSet {...shown} stateName={stateName} onAgain={onAgain} />
        ) : (
          <Notice
            title="There is nothing to practise yet"
            actions={
              <ButtonLink variant="primary" href={course ? courseUrl(course) : "/"}>
                See the lessons
              </ButtonLink>
            }
          >
            A set is drawn from the lessons that you have worked on.{" "}
            {shown.isInClass ? "An assigned exercise joins once you have solved it." : "Try a few exercises first."}
          </Notice>
        )
      }
    </WhenLoaded>
  );
}
