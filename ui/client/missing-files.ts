import { createListeners } from "./listeners";

// A script, Ruby or a site's database that fails to load may have been replaced by a new version.

export const { subscribe: onMissingFile, notify: reportMissingFile } = createListeners();
