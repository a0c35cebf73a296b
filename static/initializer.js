// Trunk tells this module how the download of the wasm goes. All reactions are in loading.js, which is part of the
// page and so runs even if this file does not arrive.

export default () => ({
  /** @param {{ current: number, total: number }} bytes */
  onProgress: ({ current, total }) => dispatchEvent(new CustomEvent("pldl-progress", { detail: current / total })),
  /** @param {unknown} error */
  onFailure: (error) => reportError(error),
});
