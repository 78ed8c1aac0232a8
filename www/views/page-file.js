// What the page's own HTML file says of where it came from.

/** @param {string} name */
const metaContent = (name) => document.querySelector(`meta[name="${name}"]`)?.getAttribute("content") ?? "";

/** Call this before anything fills the page in. */
export function readPageFile() {
  const link = metaContent("pinlay-link");
  return {
    /** The link that an offline file was saved with. */
    link,
    /**
     * Some browsers give all local files one store. An offline file is told from its copies by its path, and from one
     * that it replaced by the checksum in which its link ends.
     */
    home: link && `${location.pathname}#${link.slice(-16)}`,
    /**
     * Where links lead. A local file's address means nothing on another machine, so an offline copy's links lead to
     * the site that it was saved from, if it knows one. A query may hold a token, and is left out.
     */
    site: /^https?:$/.test(location.protocol) ? location.origin + location.pathname : metaContent("pinlay-site"),
    /** An offline file's own text, from which it makes further copies. */
    source: INLINE_WASM && `<!doctype html>${document.documentElement.outerHTML}`,
  };
}
