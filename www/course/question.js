// A question that is checked at once: the course's own, on numbers that a seed varies, or a lecturer's.

import { checkAnswer, freshSeed, question, readNumber } from "../wasm/pinlay.js";
import { box, button, element, fill, paragraph } from "../views/dom.js";

/** A lecturer's answer is met within this share. */
const TOLERANCE = 0.005;

/**
 * @param {import("./directives.js").Options} options
 * @param {() => void} onAnswer shows the lecturer's own reason
 * @returns {import("./figures.js").Figure}
 */
export function questionFigure({ id, answer }, onAnswer) {
  let seed = 1;
  const prompt = paragraph("");
  const inputs = box("row");
  const verdict = element("p", { className: "answer", role: "status" });

  /** @param {string} given */
  function judge(given) {
    if (id) return checkAnswer(id, seed, given);
    const miss = Math.abs((readNumber(given) ?? NaN) - parseFloat(answer));
    return { isRight: miss <= TOLERANCE * Math.abs(parseFloat(answer)), reason: `The answer is ${answer}.` };
  }

  /** @param {string} given */
  function check(given) {
    const { isRight, reason } = judge(given);
    fill(verdict, element("strong", {}, isRight ? "Right. " : "Not quite. "), reason);
    onAnswer();
  }

  function ask() {
    const asked = id ? question(id, seed) : undefined;
    const typed = element("input", { size: 8, "aria-label": "Your answer", autocomplete: "off" });
    const checkTyped = () => typed.value.trim() && check(typed.value);
    typed.onkeydown = (event) => void (event.key === "Enter" && checkTyped());
    const choices = asked?.choices?.map((text) => button(text, () => check(text)));
    prompt.textContent = asked?.prompt ?? "";
    fill(inputs, ...(choices?.length ? choices : [typed, button("Check", checkTyped, { className: "primary" })]));
    fill(verdict);
  }

  const another = () => {
    seed = freshSeed();
    ask();
  };
  ask();
  return {
    node: box(
      "stack question",
      prompt,
      inputs,
      verdict,
      id && box("row", button("Another one", another, { className: "link" })),
    ),
    presses: 1,
    // Any answer that can be read gets the working.
    showPress: (press) => fill(verdict, press > 0 && judge((id && question(id, seed).choices?.[0]) || "0").reason),
  };
}
