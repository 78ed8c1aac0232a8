// The figure of `@question`, which is checked move by move.

import { freshSeed } from "../wasm/pinlay.js";
import { ResponsiveCanvas, framedCanvas } from "../views/canvas.js";
import { box, button, element, fill, paragraph } from "../views/dom.js";
import { Task } from "./task.js";

/**
 * Every move at once, for a handout.
 * @param {Task} task
 */
function onPaper(task) {
  return task.moves.map(({ prompt, choices, solution }, index) =>
    element(
      "li",
      {},
      prompt,
      choices.length > 0 && paragraph(choices.map((choice) => `☐ ${choice}`).join("   "), "choices"),
      paragraph(`Answer: ${solution}. ${task.reason(index)}`, "solution"),
    ),
  );
}

/**
 * @param {PageParts<"viewer">} page
 * @param {import("./directives.js").Options} options
 * @param {import("./figures.js").Host} host
 * @returns {import("./figures.js").Figure}
 */
export function questionFigure({ viewer }, options, { attempts, onAnswer }) {
  let task = new Task(options, attempts.load());
  /** The moves that the clicker has shown, which are nobody's answers. */
  let pressed = 0;
  const done = () => Math.max(task.done, pressed);

  const prompt = paragraph("", "prompt");
  const inputs = box("row");
  const verdict = element("p", { className: "verdict", role: "status" });
  const links = box("row links");
  const paper = element("ol", { className: "on-paper" });
  const picture = new ResponsiveCanvas(viewer, framedCanvas("sheet", "The question's picture"), (context, ...size) =>
    task.exercise?.paint(context, done(), viewer.theme(), ...size),
  );
  /** @param {MouseEvent} event */
  const answerAt = (event) => {
    const { x, y } = picture.pointOf(event);
    return done() < task.moves.length ? task.exercise?.answerAt(done(), ...picture.size, x, y) : undefined;
  };
  picture.canvas.onclick = (event) => give(answerAt(event));
  picture.canvas.onpointermove = (event) => (picture.canvas.style.cursor = answerAt(event) ? "pointer" : "");

  /** @param {string | null | undefined} given `null` asks to be shown */
  function give(given) {
    if (given === undefined || given === "") return;
    const hadFocus = inputs.contains(document.activeElement) || links.contains(document.activeElement);
    task.attempt.tries.slice(task.done, done()).forEach((tries) => tries.push(null));
    task.attempt.tries[done()].push(given);
    attempts.save(task.attempt);
    show();
    if (hadFocus)
      (inputs.querySelector("input") ?? inputs.querySelector("button") ?? links.querySelector("button"))?.focus();
  }

  /** @param {number} seed */
  function startAgain(seed) {
    task.free();
    task = new Task(options, { seed, tries: [] });
    pressed = 0;
    attempts.save(task.attempt);
    show();
  }

  function showVerdict() {
    const index = done() - 1;
    const tried = task.attempt.tries[done()]?.at(-1);
    const say = (/** @type {string} */ lead, /** @type {string} */ rest) =>
      fill(verdict, element("strong", {}, lead), " ", rest);
    verdict.classList.toggle("wrong", Boolean(tried));
    if (tried) say(`Not ${tried}.`, task.check(done(), tried).reason || "Try again.");
    else if (index < 0) fill(verdict);
    else if (task.outcome(index) === "right") say("Right.", task.reason(index));
    else say(`The answer is ${task.moves[index].solution}.`, task.reason(index));
  }

  function show() {
    const { moves } = task;
    const move = moves.at(done());
    const count =
      moves.length > 1 &&
      element("span", { className: "muted" }, move ? `${done() + 1} of ${moves.length}. ` : "All done.");
    const typed = element("input", { size: 8, "aria-label": "Your answer", autocomplete: "off" });
    typed.onkeydown = (event) => {
      if (event.key !== "Enter") return;
      // The focus may move on to a button, which the same key would press.
      event.preventDefault();
      give(typed.value.trim());
    };
    const check = button("Check", () => give(typed.value.trim()), { className: "primary" });
    const choices = move?.choices.map((text) => button(text, () => give(text)));
    const link = (/** @type {string} */ label, /** @type {() => void} */ act) =>
      button(label, act, { className: "link" });
    fill(prompt, count, move?.prompt);
    fill(inputs, ...(choices?.length === 0 ? [typed, check] : (choices ?? [])));
    fill(
      links,
      move && link("Show me", () => give(null)),
      done() > 0 && link("Start again", () => startAgain(task.attempt.seed)),
      task.exercise && link("Another one", () => startAgain(freshSeed())),
    );
    fill(paper, ...onPaper(task));
    showVerdict();
    picture.invalidate();
    onAnswer(!move);
  }

  show();
  return {
    node: box("question", task.exercise && picture.frame, box("stack asking", verdict, prompt, inputs, links), paper),
    presses: task.moves.length,
    isReveal: true,
    showPress(press) {
      pressed = press;
      show();
    },
    dispose() {
      picture.dispose();
      task.free();
    },
  };
}
