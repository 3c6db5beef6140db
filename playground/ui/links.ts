/** A page of this site, wherever it is hosted. @example sitePath("guides/dependent/") */
export function sitePath(path: string): string {
  return `${import.meta.env.BASE_URL.replace(/\/$/, "")}/${path.replace(/^\//, "")}`;
}

/** The same as a whole address, for the clipboard and for Monaco, which follows no relative link. */
export function siteUrl(path: string): string {
  return new URL(sitePath(path), location.href).href;
}
