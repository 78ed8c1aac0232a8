// The paper's exhibits: each has one slider, one question for the class, and a plot.

import { Exhibit } from "../wasm/pinlay.js";
import { session } from "../app.js";
import { defaultSettings } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { exampleVisit } from "../model/work.js";
import { Surface, tween } from "../views/canvas.js";
import { box, button, element, field, fill, openDialog, problemBox } from "../views/dom.js";
import { explore } from "../views/player.js";
import { prefersStillness, theme } from "../views/state.js";

/**
 * @param {string} name
 * @param {number} [firstPose]
 */
export function showExhibit(name, firstPose = 0) {
  let exhibit = new Exhibit(name, {});
  let pose = Math.min(firstPose, exhibit.describe().poses.length - 1);
  let glide = 1;
  let gliding = new AbortController();
  let scene = exhibit.scene(pose);
  const { question, slider: range, numbers, title } = exhibit.describe();
  const view = () => ({ theme: theme(), ...exhibit.describe().poses[pose], glide });
  const board = Surface.framed("exhibit", "The exhibit", (context, width, height) =>
    scene.paint(context, "board", view(), width, height),
  );
  const trend = Surface.framed("trend", "A plot over the slider's range", (context, width, height) =>
    exhibit.paintTrend(context, theme(), width, height),
  );
  const poses = box("row");
  const caption = element("p", { className: "said", "aria-live": "polite" });
  const problem = problemBox();
  const slider = element("input", { type: "range", min: range.least, max: range.most, value: range.value });
  const size = element("output");

  /** @param {() => void} change */
  const update = (change) => {
    const positions = scene.positions(view(), ...board.size);
    try {
      problem.textContent = "";
      change();
    } catch (error) {
      problem.textContent = `${messageOf(error)}.`;
      return;
    }
    const described = exhibit.describe();
    pose = Math.min(pose, described.poses.length - 1);
    scene.free();
    scene = exhibit.scene(pose);
    scene.glideFrom(positions);
    const choose = (/** @type {number} */ index) => () => {
      update(() => (pose = index));
      poses.querySelectorAll("button")[index].focus();
    };
    fill(
      poses,
      ...described.poses.map(
        ({ name }, index) =>
          described.poses.length > 1 && button(name, choose(index), { ariaPressed: String(index === pose) }),
      ),
    );
    caption.textContent = described.poses[pose].caption;
    size.value = String(described.slider.value);
    trend.invalidate();
    gliding.abort();
    gliding = new AbortController();
    tween(
      prefersStillness.matches ? 0 : 700,
      (share) => {
        glide = share;
        board.invalidate();
      },
      gliding.signal,
    );
  };
  slider.oninput = () => update(() => exhibit.resize(slider.valueAsNumber));

  const typed = element("input", { value: numbers?.join(" ") });
  const rebuild = (/** @type {string} */ example, /** @type {string} */ text) => () => {
    const words = text.split(/[\s,;]+/).filter(Boolean);
    const odd = words.find((word) => !/^\d{1,9}$/.test(word));
    if (odd) throw new Error(`"${odd}" is not a whole number`);
    const rebuilt = new Exhibit(example, {
      size: slider.valueAsNumber,
      numbers: example === name && text ? words.map(Number) : undefined,
    });
    exhibit.free();
    exhibit = rebuilt;
    typed.value = exhibit.describe().numbers?.join(" ") ?? "";
  };
  typed.onchange = () => update(rebuild(name, typed.value));
  const presets = ["yes", "no"].map((answer) =>
    button(`A ${answer} instance`, () => update(rebuild(name.replace(/yes$|no$/, answer), ""))),
  );

  const edit = (/** @type {boolean} */ asGame) => {
    session.open({
      project: exampleVisit(name),
      problem: exhibit.problem(),
      settings: defaultSettings(),
      game: asGame ? scene.randomPlacement() : undefined,
    });
    explore(asGame ? "game" : "best");
    dialog.close();
  };
  const controls = box(
    "stack",
    element("h3", {}, question),
    poses,
    caption,
    box("row", field(`The ${range.meaning}`, slider), size),
    numbers && box("row", field("Numbers", typed), ...presets),
    problem,
    trend.frame,
    box(
      "row",
      button("Open in editor", () => edit(false)),
      name.startsWith("bounded-partition") && button("Drag the stars yourself", () => edit(true)),
    ),
  );
  const dialog = openDialog(title, "wide", box("halves", board.frame, controls));
  update(() => {});
  dialog.addEventListener("close", () => {
    gliding.abort();
    [board, trend].forEach((surface) => surface.dispose());
    [scene, exhibit].forEach((owned) => owned.free());
  });
}
