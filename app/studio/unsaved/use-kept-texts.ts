import { useRouter } from "next/navigation";
import { useCallback, useState } from "react";
import { type StuckText, saveKeptTexts } from "./kept-texts";

/** `save` sends what this browser still holds of a course's lessons, and gives what is left. Null until it has. */
export function useKeptTexts(courseId: string): { stuck: StuckText[] | null; save(): Promise<StuckText[]> } {
  const router = useRouter();
  const [stuck, setStuck] = useState<StuckText[] | null>(null);
  const save = useCallback(async () => {
    const result = await saveKeptTexts(courseId);
    setStuck(result.stuck);
    if (result.hasSaved) router.refresh();
    return result.stuck;
  }, [courseId, router]);
  return { stuck, save };
}
