import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/ui/kit/page-frame";
import { Review } from "./review";

export const metadata: Metadata = { title: "Review" };

export default function ReviewPage(): ReactNode {
  return (
    <Page>
      <Review />
    </Page>
  );
}
