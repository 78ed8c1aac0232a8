/**
 * `<pin-lay>`: the board, its caption and the stage rail. Importing this module defines it.
 *
 * What to show: `example` (a name), `src` (the address of a graph file) or `link` (one made by Share).
 * How: `view` (`steps`, or `plain` for the result as tiles), `algorithm`, `seed`, `stage`, `from` and `to`
 * (stage ids), `theme` (`light` or `dark`), `loop`, `height`.
 */
export class PinLay extends HTMLElement {
  /** Settles when the picture is up. On any error it rejects, and the element says why. */
  readonly ready: Promise<void>;
}

declare global {
  interface HTMLElementTagNameMap {
    "pin-lay": PinLay;
  }
}
