/** A problem file. Only `pinlay` and `edges` are required. */
export interface Problem {
  pinlay: 1;
  dimension?: number;
  /** One side per axis; `null` is the unbounded lattice. By default, the smallest near-square board. */
  board?: number[] | null;
  norm?: "l2" | "l1";
  vertices?: string[];
  edges: ([string, string] | [string, string, number])[];
  pins?: Record<string, number[]>;
  blocked?: number[][];
}

export type Algorithm = "best" | "bounded" | "unbounded" | "unbounded-tree" | "slack" | "random";

export interface Options {
  algorithm?: Algorithm;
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
  cost: number;
  lower_bound: number;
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
