// The paper's exhibits: each has one slider, one question for the class, and a plot.

import { Scene, paintTrend } from "../wasm/pinlay.js";
import { defaultSettings } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { exampleProject, ownProject } from "../model/setup.js";
import { ResponsiveCanvas, framedCanvas } from "../views/canvas.js";
import { box, button, element, field, fill, openDialog, paragraph, problemBox } from "../views/dom.js";
import { notifyError } from "../views/notice.js";
import { SceneCanvas } from "../views/scene-canvas.js";

/** @typedef {import("../wasm/pinlay.js").ExhibitInfo} ExhibitInfo */
/** @typedef {{name: string, size?: number, numbers?: number[]}} Wish */
/** @typedef {PageParts<"session" | "workers" | "viewer" | "player">} Parts */

const GLIDE_MILLISECONDS = 700;

/** @param {string} text */
function wholeNumbers(text) {
  const words = text.split(/[\s,;]+/).filter(Boolean);
  const odd = words.find((word) => !/^\d{1,9}$/.test(word));
  if (odd) throw new Error(`"${odd}" is not a whole number`);
  return words.length > 0 ? words.map(Number) : undefined;
}

/**
 * @param {Parts} page
 * @param {string} name
 * @param {number} [firstPose]
 */
export function showExhibit(page, name, firstPose = 0) {
  page.workers.figures.call("exhibit", name).then((exhibit) => openExhibit(page, exhibit, firstPose), notifyError);
}

/**
 * @param {Parts} page
 * @param {ExhibitInfo} exhibit
 * @param {number} pose
 */
function openExhibit({ session, workers, viewer, player }, exhibit, pose) {
  /** @type {Scene | undefined} */
  let scene;
  /** @type {Wish} */
  let shown = { name: exhibit.name };
  /** @type {Wish | undefined} */
  let wished;
  const board = new SceneCanvas(viewer, framedCanvas("exhibit", "The exhibit"), {
    scene: () => scene,
    view: () => ({ stage: exhibit.poses[pose].stage, zoom: exhibit.poses[pose].zoom }),
  });
  const trend = new ResponsiveCanvas(
    viewer,
    framedCanvas("trend", "A plot over the slider's range"),
    (context, width, height) => paintTrend(context, exhibit.trend, exhibit.slider.value, viewer.theme(), width, height),
  );
  const poses = box("row");
  const caption = element("p", { className: "said", "aria-live": "polite" });
  const problem = problemBox();
  const { least, most, value, meaning } = exhibit.slider;
  const slider = element("input", { type: "range", min: least, max: most, value });
  const size = element("output");
  const typed = element("input");

  /**
   * @param {ExhibitInfo} next
   * @param {number} nextPose
   */
  function show(next, nextPose) {
    const positions = board.positions();
    exhibit = next;
    pose = Math.min(nextPose, exhibit.poses.length - 1);
    scene?.free();
    scene = new Scene(exhibit.poses[pose].story);
    board.glideFrom(positions, GLIDE_MILLISECONDS);
    const choose = (/** @type {number} */ index) => () => {
      show(exhibit, index);
      poses.querySelectorAll("button")[index].focus();
    };
    const choices = exhibit.poses.map(({ name }, index) =>
      button(name, choose(index), { ariaPressed: String(index === pose) }),
    );
    fill(poses, ...(choices.length > 1 ? choices : []));
    caption.textContent = exhibit.poses[pose].caption;
    size.value = String(exhibit.slider.value);
    typed.value = exhibit.numbers?.join(" ") ?? "";
    trend.invalidate();
  }

  /**
   * The controls go back to what is shown, so that no caption stands beside numbers that it is not about.
   * @param {unknown} error
   */
  function refuse(error) {
    const refused = typed.value === (exhibit.numbers?.join(" ") ?? "") ? "" : `${typed.value} was not taken: `;
    problem.textContent = `${refused}${messageOf(error)}.`;
    typed.value = exhibit.numbers?.join(" ") ?? "";
    slider.valueAsNumber = exhibit.slider.value;
  }

  /**
   * One wish is built at a time, and of those made meanwhile only the last.
   * @param {Partial<Wish>} changes
   */
  async function rebuild(changes) {
    const isBuilding = Boolean(wished);
    wished = { ...(wished ?? shown), ...changes };
    if (isBuilding) return;
    while (wished) {
      /** @type {Wish} */
      const wish = wished;
      try {
        const built = await workers.figures.call("exhibit", wish.name, wish);
        if (!dialog.open) return;
        shown = wish;
        problem.textContent = "";
        show(built, pose);
      } catch (error) {
        refuse(error);
      }
      if (wished === wish) wished = undefined;
    }
  }

  slider.oninput = () => rebuild({ size: slider.valueAsNumber });
  typed.onchange = () => {
    try {
      rebuild({ numbers: wholeNumbers(typed.value) });
    } catch (error) {
      refuse(error);
    }
  };
  const presets = ["yes", "no"].map((answer) =>
    button(`A ${answer} instance`, () => rebuild({ name: shown.name.replace(/yes$|no$/, answer), numbers: undefined })),
  );

  const edit = (/** @type {boolean} */ asGame) => {
    session.open({
      project: shown.numbers || shown.size ? ownProject(exhibit.name) : exampleProject(exhibit.name),
      problem: exhibit.problem,
      settings: defaultSettings(),
      game: asGame ? scene?.randomPlacement() : undefined,
    });
    player.explore(asGame ? "game" : "best");
    dialog.close();
  };
  const controls = box(
    "stack",
    element("h3", {}, exhibit.question),
    exhibit.statement && paragraph(exhibit.statement, "muted"),
    poses,
    caption,
    box("row", field(`The ${meaning}`, slider), size),
    exhibit.numbers && box("row", field("Numbers", typed), ...presets),
    problem,
    trend.frame,
    box(
      "row",
      button("Open in editor", () => edit(false)),
      exhibit.name.startsWith("bounded-partition") && button("Drag the stars yourself", () => edit(true)),
    ),
  );
  const dialog = openDialog(exhibit.title, "wide", box("halves", board.frame, controls));
  show(exhibit, pose);
  dialog.addEventListener("close", () => {
    [board, trend].forEach((canvas) => canvas.dispose());
    scene?.free();
    scene = undefined;
  });
}
