import { routeToPayloadFiles } from "@/ui/client/site-navigation";
import { startOffline } from "@/ui/offline/start";

// Next runs this file before it hydrates the first page.

routeToPayloadFiles();
startOffline();
