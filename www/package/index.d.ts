/** A problem file. Only `pinlay` and `edges` are required. */
export interface Problem {
  pinlay: 1;
  dimension?: number;
  /** One side per axis; `null` is the unbounded lattice. By default, the smallest near-square board. */
  board?: number[] | null;
  norm?: "l2" | "l1";
  vertices?: string[];
  /** Another name for each vertex, such as its id in the file that it came from. */
  aliases?: Record<string, string>;
  edges: ([string, string] | [string, string, number])[];
  /** Each net also adds a clique to the graph. With nets, `edges` may be empty. */
  nets?: (string[] | { members: string[]; weight?: number })[];
  pins?: Record<string, number[]> | Map<string, number[]>;
  blocked?: number[][];
}

export type Algorithm = "best" | "bounded" | "bounded-tree" | "unbounded" | "unbounded-tree" | "slack" | "random";

/** The weighted length of the edges, or the nets' half-perimeter wirelength. */
export type Objective = "edges" | "hpwl";

export interface Options {
  algorithm?: Algorithm;
  /** What the cost and the bound refer to, and what `best` minimises. `"hpwl"` needs nets, and is then its default. */
  objective?: Objective;
  seed?: number;
  /** The work to spend, in units of about a microsecond. */
  effort?: number;
  epsilon?: number;
  rows?: "paper" | "lattice" | "board";
  /** Steps of the paper's algorithm that take the obvious way instead. */
  without?: ("metric" | "clusters" | "order" | "subclusters" | "quadtree" | "shift")[];
  /** Stop this many seconds after the call, in place of an `effort`. The first placement is always waited for. */
  time?: number;
  /** A placement for `best` to improve, or a result that has one. */
  start?: Result | Result["placement"];
  /** What `best` charges for each vertex that leaves its cell in `start`. `optimal` then refers to the sum. */
  move_cost?: number;
  /** Stops the run at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the best so far, at each improvement and now and then between. */
  onProgress?: (soFar: Result) => void;
}

/** What `pinlay solve --json` prints. */
export interface Result {
  algorithm: Algorithm;
  seed: number;
  effort: number;
  rows: "paper" | "lattice" | "board";
  metric: "exact" | "approximate" | "hops" | null;
  /** Whether a theorem covers the run, up to the factor `lp_gap`. `guarantee_note` says which, or why none does. */
  guarantee?: boolean;
  guarantee_note?: string;
  lp_gap?: number | null;
  /** For `best`: what `bounded` costs with this seed, if that placement was among its starts. */
  bounded_cost?: number;
  board: number[] | null;
  norm: "l2" | "l1";
  /** Only for a problem with nets, as is `hpwl`. */
  objective?: Objective;
  /** With a start: its cost, and how many vertices have left their cells. */
  start_cost?: number;
  moved?: number;
  move_cost?: number;
  /** For `best`: whether it was stopped while it was still finding better placements. */
  still_gaining?: boolean;
  cost: number;
  hpwl?: number;
  lower_bound: number;
  /** What gave the lower bound. */
  certificate: "lp" | "projection" | "nets" | "branch-and-bound";
  optimal: boolean;
  placement: Record<string, number[]>;
}

/** Solves on another thread. Rejects on bad input, and on a key or an option that it does not know. */
export function solve(problem: Problem, options?: Options): Promise<Result>;

/** The command's flags of these names, which a reader's messages advise. */
export interface ReadOptions {
  format?: string;
  sheet?: string | number;
  /** The source, the target and perhaps the weight, each by heading or by number from 1. */
  columns?: string | (string | number)[];
  header?: boolean | "yes" | "no";
  separator?: string;
  decimal?: "point" | "comma";
  unweighted?: boolean;
  names?: "ids" | "labels";
  board?: string | number[];
}

export interface NamedFile {
  /** It helps to tell the format. */
  name?: string;
  contents: string | Uint8Array;
}

export interface Reading {
  problem: Problem;
  format: string;
  /** Whatever was merged, dropped or guessed. */
  notices: string[];
}

/** Reads a graph file in any format that the command reads. `name` helps to tell the format. */
export function read(contents: string | Uint8Array, name?: string, options?: ReadOptions): Promise<Reading>;
export function read(contents: string | Uint8Array, options: ReadOptions): Promise<Reading>;
/** Reads files that go together: a Bookshelf circuit, or a graph with tables of its vertices and pins. */
export function read(files: (NamedFile | File)[], options?: ReadOptions): Promise<Reading>;

/** One of the problems that `pinlay example` lists. */
export function example(name: string): Promise<Problem>;
