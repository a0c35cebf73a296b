// Trunk tells this module how the download of the wasm goes. All reactions are in loading.js, which is part of the
// page and so runs even if this file does not arrive.

// This file has a hash in its name, which loading.js must know in order to have it stored.
document.head.append(Object.assign(document.createElement("link"), { rel: "related", href: import.meta.url }));

export default () => ({
  /** @param {{ current: number, total: number }} bytes */
  onProgress: ({ current, total }) => dispatchEvent(new CustomEvent("pldl-progress", { detail: current / total })),
  /** @param {unknown} error */
  onFailure: (error) => reportError(error),
});
