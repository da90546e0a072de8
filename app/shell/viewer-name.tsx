"use client";

import type { ReactNode } from "react";
import { usePath } from "@/ui/client/navigation";
import { cookieViewer } from "@/ui/client/viewer";
import { useHydrated } from "@/ui/kit/use-hydrated";

export function ViewerName(): ReactNode {
  // A new name arrives with the next page.
  usePath();
  return useHydrated() && cookieViewer()?.name;
}
