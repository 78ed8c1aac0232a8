// What the page's own HTML file says of where it came from.

/** @param {string} name */
const metaContent = (name) => document.querySelector(`meta[name="${name}"]`)?.getAttribute("content") ?? "";

/** Call this before anything fills the page in. */
export function readPageFile() {
  return {
    /** The link that an offline file was saved with. */
    link: metaContent("pinlay-link"),
    /**
     * Where links lead. A local file's address means nothing on another machine, so an offline copy's links lead to
     * the site that it was saved from, if it knows one.
     */
    site: /^https?:$/.test(location.protocol) ? location.href.split("#")[0] : metaContent("pinlay-site"),
    /** An offline file's own text, from which it makes further copies. */
    source: INLINE_WASM && `<!doctype html>${document.documentElement.outerHTML}`,
  };
}
