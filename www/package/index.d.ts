/** A problem file. Only `pinlay` and `edges` are required. */
export interface Problem {
  pinlay: 1;
  dimension?: number;
  /** One side per axis; `null` is the unbounded lattice. By default, the smallest near-square board. */
  board?: number[] | null;
  norm?: "l2" | "l1";
  vertices?: string[];
  edges: ([string, string] | [string, string, number])[];
  /** Each net also adds a clique to the graph. With nets, `edges` may be empty. */
  nets?: (string[] | { members: string[]; weight?: number })[];
  pins?: Record<string, number[]>;
  blocked?: number[][];
}

export type Algorithm = "best" | "bounded" | "unbounded" | "unbounded-tree" | "slack" | "random";

/** The weighted length of the edges, or the nets' half-perimeter wirelength. */
export type Objective = "edges" | "hpwl";

export interface Options {
  algorithm?: Algorithm;
  /** What the cost and the bound refer to, and what `best` minimises. `"hpwl"` needs nets. */
  objective?: Objective;
  seed?: number;
  /** The work to spend, in units of about a microsecond. */
  effort?: number;
  epsilon?: number;
  rows?: "paper" | "lattice" | "board";
}

/** What `pinlay solve --json` prints. */
export interface Result {
  algorithm: Algorithm;
  seed: number;
  effort: number;
  rows: "paper" | "lattice" | "board";
  metric: "exact" | "approximate" | "hops" | null;
  board: number[] | null;
  /** Only for a problem with nets, as is `hpwl`. */
  objective?: Objective;
  cost: number;
  hpwl?: number;
  lower_bound: number;
  /** What gave the lower bound. */
  certificate: "lp" | "projection" | "nets" | "branch-and-bound";
  optimal: boolean;
  placement: Record<string, number[]>;
}

/** Solves on the calling thread, so a page should call it from a worker for a large graph. Rejects on bad input. */
export function solve(problem: Problem, options?: Options): Promise<Result>;

/** Reads a graph file in any format that the command reads. `name` helps to tell the format. */
export function read(
  contents: string | Uint8Array,
  name?: string,
): Promise<{ problem: Problem; format: string; notices: string[] }>;

/** One of the problems that `pinlay example` lists. */
export function example(name: string): Promise<Problem>;
