import { IMAGE_FILES, IMAGE_ROUTE, type ImageFile, type ImageManifest, type RubyLocation } from "./protocol";

/** Not `ruby/`, which is a likely path for another site on the same host. */
export const SITE_FOLDER = "host/ruby/";

/**
 * A file host may compress nothing, so a site holds gzip files that the page unpacks. Their names have no extension
 * that a host would turn into a Content-Encoding.
 */
function pathOf({ name }: ImageFile, isSite: boolean): string {
  return isSite ? SITE_FOLDER + name.replace(/\.\w+$/, ".bin") : IMAGE_ROUTE.slice(1) + name;
}

/** What a site needs of Ruby: `source` is a name in the image's folder, and `path` is under the site's root. */
export function siteFilesOf(manifest: ImageManifest): { source: string; path: string }[] {
  return IMAGE_FILES.map((file) => ({ source: `${manifest[file].name}.gzip`, path: pathOf(manifest[file], true) }));
}

export function rubyUrl({ base, site }: RubyLocation, file: ImageFile): string {
  return base + pathOf(file, site !== null);
}

/** Every URL of Ruby that a page may ask for. The page makes no copy of one that it finds in any cache. */
export function rubyUrls(location: RubyLocation): string[] {
  return IMAGE_FILES.map((file) => rubyUrl(location, location.ruby[file]));
}
