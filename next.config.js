// In JavaScript, so that a start needs no compiler.

/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  allowedDevOrigins: ["127.0.0.1"],
  // `npm run test:types` checks the types, and a start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  // On a site a page is a folder, so a link must keep its closing slash.
  skipTrailingSlashRedirect: true,
  // Every client gets the title and the description in the head, and not by a script.
  htmlLimitedBots: /.*/,
  turbopack: { root: import.meta.dirname },
  // Each route is loaded when it is first asked for.
  experimental: { preloadEntriesOnStart: false },
};
