const SAFE = "What was stored before is safe.";

export const FULL = `This browser's storage for the site is full, so nothing more can be stored. ${SAFE} Free some space on this device. You can still download a backup in Settings.`;

export const HELD = `Another tab of this site still holds your data. ${SAFE} Close the site's other tabs, and try again.`;

export const UNEXPECTED =
  "That could not be done, and nothing was changed. Try again; the browser's console says what went wrong.";

/** The store's messages are written for a server, its disk and its administrator. */
const REWORDINGS: [RegExp, string][] = [
  [/^The disk is full|QuotaExceededError/, FULL],
  [
    /^The database file is damaged/,
    "Your data in this browser is damaged. Clear this site's data in the browser's settings, and then restore your latest backup.",
  ],
  [
    /^The database is (locked|not answering)/,
    "Your data is busy with an import, a backup or a restore. Try again when that has finished.",
  ],
  [
    /^it was written by a newer version/,
    "Your data was upgraded by a newer version of this site, and is safe. Reload the page to get that version.",
  ],
  [
    /^This backup was made by a newer version/,
    "This backup was made by a newer version of Eigenclass than this site has. Reload the page, or ask the site's publisher to update it.",
  ],
  [
    /dynamically imported module|Importing a module script failed/,
    "The code for this could not be downloaded, because you are offline or the site was updated. Nothing was changed. Reload the page, and try again.",
  ],
];

/** The site's wording for a message or an error, if it has its own. */
export const reworded = (message: string): string | undefined =>
  REWORDINGS.find(([pattern]) => pattern.test(message))?.[1];
