// Samples of version 1. They are never changed: add to them instead.

import { read } from "./repository";

export const VERSION_1 = JSON.parse(read("tests/browser/version-1.json")) as {
  links: { fragment: string; fields: Record<string, string>; shows: string }[];
  storage: Record<string, string>;
};

/** The service worker. It keeps the page, `icon.svg` and `pldl-web-1.js`. */
export const VERSION_1_WORKER = read("tests/browser/version-1-offline.js");
