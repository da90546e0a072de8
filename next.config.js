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
  // React would put the fonts' preloads in a Link header, which a stored page or a site's file does not have.
  reactMaxHeadersLength: 0,
  turbopack: { root: import.meta.dirname },
  // Each route is loaded when it is first asked for.
  experimental: { preloadEntriesOnStart: false },
};
