import type { AddressInfo } from "node:net";
import { networkInterfaces } from "node:os";
import { linkPath } from "@/engine/accounts/links";
import { describeLocation } from "@/prisma/store/database/open";
import type { Store } from "@/prisma/store/store";

/** The local URL first, then those that other computers on the network can use. */
function urlsOf({ address, port }: AddressInfo): string[] {
  const onNetworks = Object.values(networkInterfaces()).flatMap((interfaces = []) =>
    interfaces.flatMap((entry) => (entry.family === "IPv4" && !entry.internal ? [entry.address] : [])),
  );
  const hosts = ["0.0.0.0", "::"].includes(address) ? ["127.0.0.1", ...onNetworks] : [address];
  return hosts.map((host) => `http://${host.includes(":") ? `[${host}]` : host}:${port}`);
}

/** What the server prints once it answers. */
export async function startupMessage(bound: AddressInfo, store: Store, wantsAccounts: boolean): Promise<string> {
  const [own, ...others] = urlsOf(bound);
  const lines = [`Eigenclass is at ${own}`, ...others.map((url) => `On your network, at ${url}`)];
  if (await store.accounts.exist()) lines.push("There are accounts, so everybody signs in.");
  else if (wantsAccounts)
    lines.push(`Make the first account with this one-time link: ${own}${linkPath(await store.links.create("setup"))}`);
  return [...lines, `Progress is stored in ${describeLocation(store.location)}. Press Ctrl+C to stop.`].join("\n");
}
