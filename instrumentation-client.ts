import { routeToPayloadFiles } from "@/ui/client/site-navigation";

// Next runs this file before it hydrates the first page.

routeToPayloadFiles();
