import { pageUrl, useRouter } from "@/ui/client/navigation";
import { useSiteStorage } from "@/ui/client/use-site-storage";

/** Opens a page with a full load, to drop what the tab knows of the old data. A database in memory would not survive one. */
export function useFreshStart(): (href: string) => void {
  const router = useRouter();
  const { temporary } = useSiteStorage();
  return (href) => (temporary ? router.push(href) : location.assign(pageUrl(href)));
}
