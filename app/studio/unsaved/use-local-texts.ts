import { useRouter } from "next/navigation";
import { useCallback, useState } from "react";
import { saveLocalTexts, type UnsavedText } from "./local-texts";

/** `save` sends a course's local texts, and returns those that failed. `unsaved` is null until the first `save` ends. */
export function useLocalTexts(courseId: string): { unsaved: UnsavedText[] | null; save(): Promise<UnsavedText[]> } {
  const router = useRouter();
  const [unsaved, setUnsaved] = useState<UnsavedText[] | null>(null);
  const save = useCallback(async () => {
    const result = await saveLocalTexts(courseId);
    setUnsaved(result.unsaved);
    if (result.hasSaved) router.refresh();
    return result.unsaved;
  }, [courseId, router]);
  return { unsaved, save };
}
