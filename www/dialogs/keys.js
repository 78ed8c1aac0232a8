// The list of keys.

import { openDialog, table } from "../views/dom.js";

const ANYWHERE = [
  ["Page Down, Page Up", "Next beat, or back; also → and ← outside the board"],
  ["Shift with those", "A whole stage"],
  ["Space", "Play or pause"],
  ["R", "Draw a new seed"],
  ["W", "Why this step?"],
  ["D", "Draw it 1,000 times"],
  ["F", "Present"],
  ["B", "In Present, a blank screen"],
  ["O, N, P", "On a slide: the overview, the notes, the proof"],
  ["/", "Find a vertex"],
  ["Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"],
  ["Escape", "Cancel a drag, or clear the selection"],
];
const ON_THE_BOARD = [
  ["Arrows, [ and ]", "Move the cell cursor; change its layer"],
  ["N, Shift+N", "Go to the next vertex, or the one before"],
  ["P", "Pin the vertex here"],
  ["Enter", "Lift the vertex here, or drop it"],
  ["Delete", "Free the pin; with the graph tool, remove the vertex"],
  ["S", "Select the vertex here"],
  ["B", "Block or unblock the cell"],
  ["V", "Add a vertex"],
  ["E at each end", "Add an edge, or weigh it"],
  ["+, −, 0", "Zoom in, out, and fit"],
];

export function showKeys() {
  openDialog(
    "Keys",
    "",
    table(["Anywhere", "What it does"], ANYWHERE, "Keys that work anywhere"),
    table(["On the board", "What it does"], ON_THE_BOARD, "Keys on the board"),
  );
}
