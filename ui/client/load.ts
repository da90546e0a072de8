import { headers } from "next/headers";
import { notFound } from "next/navigation";
import { cache } from "react";
import type { Visit } from "@/engine/accounts/viewer";
import { decodeSegment } from "@/engine/decode-url";
import { isRequestError } from "@/engine/request-error";
import { isTimeZone } from "@/engine/review/settings";
import type { Params } from "@/operations/operation";
import type { PageRoute, ResultOf } from "@/operations/types";
import { server } from "./config";

// The typed client's other half, for pages that are rendered on the server.

export interface RouteProps<R extends PageRoute> {
  params: Promise<Params<R>>;
  searchParams: Promise<object>;
}

/** Reading the headers also keeps Next from rendering the page at build time. */
const currentVisit = cache(async (): Promise<Visit> => {
  const requestHeaders = await headers();
  return server().visitOf(requestHeaders);
});

/** The time zone of the viewer's device, if this server knows it. */
export const viewerZone = cache(async (): Promise<string> => {
  const { deviceZone } = await currentVisit();
  return isTimeZone(deviceZone) ? deviceZone : "UTC";
});

/** Memoized for the request, so that a page and its metadata share one call. */
const loadOnce = cache(async (route: PageRoute, input: string): Promise<unknown> => {
  const visit = await currentVisit();
  return server()
    .load(route, JSON.parse(input), visit)
    .catch((error: unknown) => {
      if (isRequestError(error) && error.status === 404) notFound();
      throw error;
    });
});

/** Runs a page's operation with the page's own parameters and query. */
export async function load<R extends PageRoute>(route: R, props?: RouteProps<R>): Promise<ResultOf<R>> {
  const segments = Object.entries<string>((await props?.params) ?? {});
  const params = Object.fromEntries(segments.map(([name, segment]) => [name, decodeSegment(segment)]));
  return (await loadOnce(route, JSON.stringify({ params, query: await props?.searchParams }))) as ResultOf<R>;
}
