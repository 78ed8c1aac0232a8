// How long the story takes, when Play or a video tells it.

const WORDS_PER_SECOND = 200 / 60;
/** Even a picture with few words is left still for this long. */
const MIN_REST_SECONDS = 1;

/**
 * How long to rest at a beat's end, so that its caption can be read. Reading starts with the motion.
 * @param {string} caption
 * @param {number} motionSeconds
 */
export const restSeconds = (caption, motionSeconds) =>
  Math.max(caption.split(/\s+/).length / WORDS_PER_SECOND - motionSeconds, MIN_REST_SECONDS);
