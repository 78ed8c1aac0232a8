// The <pin-lay> element: the page itself, embedded. element.d.ts documents it.

const PASSED_ON = ["example", "algorithm", "seed", "stage", "from", "to", "theme"];

export class PinLay extends HTMLElement {
  static observedAttributes = [...PASSED_ON, "src", "link", "view", "loop", "height"];
  /** @type {Promise<void>} */
  ready = Promise.resolve();
  #isStarted = false;

  connectedCallback() {
    this.#isStarted = true;
    const link = this.getAttribute("link");
    const parameters = new URLSearchParams(link ? link.slice(link.indexOf("#") + 1) : { v: "1", example: "mesh" });
    for (const name of PASSED_ON.filter((name) => this.hasAttribute(name)))
      parameters.set(name, this.getAttribute(name) ?? "");
    if (this.hasAttribute("src")) parameters.set("blank", "1");
    const view =
      this.getAttribute("view") ?? (parameters.get("place") === "solve" && !this.#asksForSteps() ? "plain" : "steps");
    if (view === "plain") parameters.set("place", "solve");
    else parameters.delete("place");
    if (!link && !parameters.has("algorithm")) parameters.set("algorithm", view === "plain" ? "best" : "bounded");
    parameters.set("embed", "1");
    parameters.set("loop", this.hasAttribute("loop") ? "1" : "");

    const frame = Object.assign(document.createElement("iframe"), {
      title: "pinlay",
      // A bundler copies this one file and nothing beside it, so it holds the whole page.
      src: `${new URL("./site/index.html", import.meta.url)}#${parameters}`,
    });
    Object.assign(frame.style, {
      display: "block",
      width: "100%",
      height: `${this.getAttribute("height") ?? 560}px`,
      border: "0",
    });
    this.ready = new Promise((resolve) => (frame.onload = resolve)).then(() => this.#start(frame, parameters));
    this.ready.catch((error) => {
      // A frame that new attributes have replaced has nothing more to say.
      if (frame.parentNode !== this) return;
      const message = Object.assign(document.createElement("p"), {
        role: "alert",
        textContent: `pinlay: ${error.message}`,
      });
      this.replaceChildren(message);
    });
    this.replaceChildren(frame);
  }

  #asksForSteps() {
    return ["stage", "from", "to", "loop"].some((name) => this.hasAttribute(name));
  }

  attributeChangedCallback() {
    if (this.#isStarted) this.connectedCallback();
  }

  /**
   * @param {HTMLIFrameElement} frame
   * @param {URLSearchParams} parameters
   */
  async #start(frame, parameters) {
    const source = this.getAttribute("src");
    if (!["plain", "steps", null].includes(this.getAttribute("view")))
      throw new Error('view must be "plain" or "steps"');
    // A frame from another origin cannot be reached into, but shows an example or a link all the same.
    if (!frame.contentDocument && !source) return;
    const { pinlay } = Object(frame.contentWindow);
    if (!pinlay) throw new Error(`${frame.src.split("#")[0]} could not be loaded`);
    await pinlay.ready;
    if (!source) return;
    const response = await fetch(source);
    if (!response.ok) throw new Error(`${source} could not be loaded (${response.status})`);
    const { hasResult } = await pinlay.load(new Uint8Array(await response.arrayBuffer()), source);
    // The file's own placement is shown, unless the attributes ask for another run.
    const stored = hasResult ? pinlay.state() : undefined;
    const algorithm = this.getAttribute("algorithm") ?? stored?.algorithm ?? parameters.get("algorithm");
    const seed = Number(this.getAttribute("seed") ?? stored?.seed ?? 1);
    if (algorithm !== stored?.algorithm || seed !== stored?.seed) await pinlay.solve({ algorithm, seed });
    if (parameters.has("place")) return;
    const stage = parameters.get("stage");
    await (stage ? pinlay.goTo(stage) : pinlay.goTo(parameters.get("from") || pinlay.stages()[0], 1));
  }
}

customElements.define("pin-lay", PinLay);
