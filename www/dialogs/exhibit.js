// The paper's exhibits: each has one slider, one question for the class, and a plot.

import { Exhibit } from "../wasm/pinlay.js";
import { defaultSettings } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { exampleProject } from "../model/setup.js";
import { ResponsiveCanvas, framedCanvas } from "../views/canvas.js";
import { box, button, element, field, fill, openDialog, problemBox } from "../views/dom.js";
import { SceneCanvas } from "../views/scene-canvas.js";

const GLIDE_MILLISECONDS = 700;

/**
 * @param {PageParts<"session" | "viewer" | "player">} page
 * @param {string} name
 * @param {number} [firstPose]
 */
export function showExhibit({ session, viewer, player }, name, firstPose = 0) {
  let exhibit = new Exhibit(name, {});
  let pose = Math.min(firstPose, exhibit.describe().poses.length - 1);
  let scene = exhibit.scene(pose);
  const { question, slider: range, numbers, title } = exhibit.describe();
  const board = new SceneCanvas(viewer, framedCanvas("exhibit", "The exhibit"), {
    scene: () => scene,
    view: () => exhibit.describe().poses[pose],
  });
  const trend = new ResponsiveCanvas(
    viewer,
    framedCanvas("trend", "A plot over the slider's range"),
    (context, width, height) => exhibit.paintTrend(context, viewer.theme(), width, height),
  );
  const poses = box("row");
  const caption = element("p", { className: "said", "aria-live": "polite" });
  const problem = problemBox();
  const slider = element("input", { type: "range", min: range.least, max: range.most, value: range.value });
  const size = element("output");

  /** @param {() => void} change */
  const update = (change) => {
    const positions = board.positions();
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
    board.glideFrom(positions, GLIDE_MILLISECONDS);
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
      project: exampleProject(name),
      problem: exhibit.problem(),
      settings: defaultSettings(),
      game: asGame ? scene.randomPlacement() : undefined,
    });
    player.explore(asGame ? "game" : "best");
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
    [board, trend].forEach((canvas) => canvas.dispose());
    [scene, exhibit].forEach((owned) => owned.free());
  });
}
