import { useRouter } from "next/navigation";
import { useEffect, useRef, useTransition } from "react";

/** Has the server render the page again after a save, one refresh at a time. */
export function usePreviewRefresh(savedHash: string, renderedHash: string): void {
  const router = useRouter();
  const [isRefreshing, startRefresh] = useTransition();
  const requestedHash = useRef(renderedHash);
  useEffect(() => {
    if (isRefreshing || requestedHash.current === savedHash) return;
    requestedHash.current = savedHash;
    startRefresh(() => router.refresh());
  }, [isRefreshing, savedHash, router]);
}
