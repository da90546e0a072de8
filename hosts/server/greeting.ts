import type { AddressInfo } from "node:net";
import { networkInterfaces } from "node:os";
import { linkPath } from "@/engine/accounts/links";
import { describeLocation } from "@/prisma/store/database/open";
import type { Store } from "@/prisma/store/store";

/** This computer's own address first, then those that others on its networks can use. */
function addressesOf({ address, port }: AddressInfo): string[] {
  const onNetworks = Object.values(networkInterfaces()).flatMap((cards = []) =>
    cards.flatMap((card) => (card.family === "IPv4" && !card.internal ? [card.address] : [])),
  );
  const hosts = ["0.0.0.0", "::"].includes(address) ? ["127.0.0.1", ...onNetworks] : [address];
  return hosts.map((host) => `http://${host.includes(":") ? `[${host}]` : host}:${port}`);
}

/** What the server prints once it answers. */
export async function greeting(bound: AddressInfo, store: Store, wantsAccounts: boolean): Promise<string> {
  const [own, ...others] = addressesOf(bound);
  const lines = [`Eigenclass is at ${own}`, ...others.map((address) => `On your network, at ${address}`)];
  if (await store.accounts.exist()) lines.push("There are accounts, so everybody signs in.");
  else if (wantsAccounts)
    lines.push(`Make the first account with this one-time link: ${own}${linkPath(await store.links.make("setup"))}`);
  return [...lines, `Progress is stored in ${describeLocation(store.location)}. Press Ctrl+C to stop.`].join("\n");
}
