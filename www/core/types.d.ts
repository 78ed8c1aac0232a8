// The shapes of what crosses between the page, its workers and Rust.

type Cell = number[];
type Point = { x: number; y: number };
type Focus = { kind: "vertex" | "edge" | "run" | "kind" | "stretch" | "turn" | "dot"; index: number };
type Theme = "light" | "dark" | "present";
type Tool = "pin" | "select" | "block" | "graph";
type Panel = "board" | "strip" | "structure" | "chart" | "poster";
type StageInfo = { id: string; title: string; beats: number };

/** `Settings` in src/solve/options.rs. */
interface Settings {
  algorithm: string;
  seed: number;
  epsilon: number;
  rows: string;
  effort?: number;
  redraw?: Record<string, number | null>;
  exact_solver?: boolean;
}

/** Everything that undo restores. It is never changed in place. */
interface Work {
  title: string;
  /** The problem, in Rust's own encoding. */
  problem: Uint8Array;
  settings: Settings;
  qaplib?: unknown;
  /** The result that a file or a link came with. */
  stored?: Int32Array;
  /** The player's placement, while there is a game. */
  game?: Int32Array;
}

/** `View` in src/scene/view.rs. */
interface View {
  stage?: number;
  time?: number;
  theme?: Theme;
  hover?: Focus | null;
  selection?: Focus | null;
  zoom?: number;
  pan?: Point;
  rotation?: number | null;
  drag?: [number, Cell] | null;
  band?: [number, Point] | null;
  marked?: Cell[];
  span?: [Cell, Cell] | null;
  tau?: number | null;
  glide?: number;
  trails?: boolean;
  bare?: boolean;
  handle?: boolean;
}

/** `Hit` in src/scene/board/pointing.rs. */
interface Hit {
  cell: Cell;
  onBoard: boolean;
  blocked: boolean;
  vertex: number | null;
  pinned: boolean;
  onDot: boolean;
  edge: number | null;
  onHandle: boolean;
}

/** `Edit` in src/problem/edit.rs. */
type Edit = { kind: string } & Record<string, unknown>;

interface Summary {
  vertices: number;
  edges: number;
  totalWeight: number;
  pins: number;
  board: number[] | null;
  dimension: number;
  norm: string;
}

interface InputFile {
  name: string;
  bytes: Uint8Array;
}

interface Reading {
  problem: Uint8Array;
  placement?: Int32Array;
  format: string;
  notices: string[];
  qaplib: unknown;
  settings: Partial<Settings> | null;
}

interface Refusal extends Error {
  line?: number | null;
  board?: number[] | null;
}

/** The bundled source of the worker, and the wasm module in base64 if the page carries it. Set by scripts/bundle.js. */
declare const WORKER_SOURCE: string;
declare const INLINE_WASM: string;
