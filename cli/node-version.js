// This file runs before anything is installed or compiled, so it is JavaScript with JSDoc types.

/**
 * The range of `engines` in package.json, which is Prisma's.
 * @param {string} version
 */
export function isSupportedNode(version) {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major >= 24 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);
}

/** Written in old syntax, so that an old Node can get as far as the message. */
export function requireNode() {
  if (isSupportedNode(process.versions.node)) return;
  console.error(
    `Eigenclass needs Node 20.19 or a later 20, 22.12 or a later 22, or 24 and up, and this is ${process.versions.node}. Install the current LTS release from nodejs.org.`,
  );
  process.exit(1);
}
