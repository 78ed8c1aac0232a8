// The page's own types, and short names for those that are generated from Rust.

type AlgorithmName = import("./wasm/pinlay.js").Algorithm;
type Edit = import("./wasm/pinlay.js").Edit;
type Focus = import("./wasm/pinlay.js").Focus;
type Hit = import("./wasm/pinlay.js").Hit;
type InputFile = import("./wasm/pinlay.js").InputFile;
type Narration = import("./wasm/pinlay.js").Narration;
type OwnPlacement = import("./wasm/pinlay.js").OwnPlacement;
type Panel = import("./wasm/pinlay.js").Panel;
type Point = import("./wasm/pinlay.js").Point;
type Reading = import("./wasm/pinlay.js").Reading;
type Score = import("./wasm/pinlay.js").Score;
type StageInfo = import("./wasm/pinlay.js").StageInfo;
type Step = import("./wasm/pinlay.js").Step;
type Summary = import("./wasm/pinlay.js").Summary;
type Theme = import("./wasm/pinlay.js").Theme;
type View = import("./wasm/pinlay.js").View;
type Refusal = Error & Partial<import("./wasm/pinlay.js").RefusalDetails>;

/** Rust lets every setting be left out. */
type GivenSettings = import("./wasm/pinlay.js").Settings;
/** The page always states the settings that it shows. */
type Settings = GivenSettings & Required<Pick<GivenSettings, "algorithm" | "seed" | "epsilon" | "rows">>;

type Place = "learn" | "explore" | "solve";
type Look = { edges: boolean; colouring?: import("./wasm/pinlay.js").Colouring };
type Cell = number[];
type Tool = "pin" | "select" | "block" | "graph";

/** A tab's hold on an entry of the library: it may write there while the entry has one of these revisions. */
interface EntryClaim {
  id: string;
  revisions: string[];
}

/** The best placement found for one problem, with the settings that found it. */
interface BestResult {
  score: Score;
  placement: number[];
  settings: Settings;
  startCost?: number;
}

/** One graph through all its edits. Its setups share it, and Undo does not restore it. */
interface Project {
  title: string;
  /** Whether it belongs in the library. A link or an example is only a visit until it is edited. */
  isOwn: boolean;
  /** The fragment that leads to a visit, with its `#`. */
  link: string;
  claim?: EntryClaim;
  /** The list is replaced, and never changed in place. */
  bests?: BestResult[];
}

/** A saved setup, with where its viewer was. */
interface SavedSetup {
  setup: Setup;
  viewpoint: string;
}

/** A problem with the settings to run it, and all else that Undo restores. It is never changed in place. */
interface Setup {
  project: Project;
  /** The problem, in Rust's own encoding. */
  problem: Uint8Array;
  settings: Settings;
  qaplib?: Reading["qaplib"];
  /** The result that a file or a link came with. */
  stored?: Int32Array;
  /** Its cost, and the bound that came with it. */
  score?: Score;
  /** Set if that result's search went on from another placement, so that its settings alone do not repeat it. */
  startCost?: number;
  /** Whether the search is to go on from that result. */
  continues?: boolean;
  /** The placement that the user already has, from which moves are counted. */
  own?: OwnPlacement;
  /** The placement that is being made by hand, in the game or in Solve. */
  game?: Int32Array;
  /** Where the vertices were drawn by hand, as `Scene.setSketch` takes it. */
  sketch?: Float32Array;
  /** The sides that the board last had in each dimension. */
  boards?: Record<number, number[]>;
  /** The algorithm that gave way when the board lost its sides. */
  setAside?: AlgorithmName;
  /** Setups of one project that share this give each vertex the same index. */
  numbering?: symbol;
}

/** The parts that `main.js` makes once, and hands to whatever needs them. */
interface Page {
  session: import("./model/session.js").Session;
  saver: import("./model/saver.js").Saver;
  workers: import("./workers/workers.js").Workers;
  pageFile: ReturnType<typeof import("./views/page-file.js").readPageFile>;
  viewer: import("./views/viewer.js").Viewer;
  player: import("./views/player.js").Player;
  draws: import("./views/draws.js").Draws;
  board: import("./board/board.js").Board;
  camera: import("./board/camera.js").Camera;
  pointer: import("./board/pointer.js").Pointer;
  course: import("./course/course.js").Course;
  slides: import("./course/slides.js").Slides;
  editor: import("./course/editor.js").Editor;
  /** Opens what a link names, or says why it cannot. */
  followLink: (link: string) => Promise<void>;
}

/** A function names the parts that it needs, and can reach no others. */
type PageParts<Names extends keyof Page> = Pick<Page, Names>;

/** The bundled source of the worker, and the wasm module in base64 if the page carries it. Set by scripts/bundle.js. */
declare const WORKER_SOURCE: string;
declare const INLINE_WASM: string;
