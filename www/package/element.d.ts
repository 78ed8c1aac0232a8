/**
 * `<pin-lay>`: the board, its caption and the stage rail. Importing this module defines it.
 *
 * What to show: `example` (a name), `src` (the address of a graph file) or `link` (one made by Share).
 * How: `algorithm`, `seed`, `stage`, `from` and `to` (stage ids), `theme` (`light` or `dark`), `loop`, `height`.
 */
export class PinLay extends HTMLElement {
  /** Settles when the picture is up. If `src` cannot be read, it fails and the element says why. */
  readonly ready: Promise<void>;
}

declare global {
  interface HTMLElementTagNameMap {
    "pin-lay": PinLay;
  }
}
