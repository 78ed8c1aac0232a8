// Runs the commands of the manual's `console` blocks. The tests compare what they print with what the manual says.
// As a program it writes their output into the manual, and saves the guides' pictures.
//
// usage: node scripts/manual.js FOLDER_WITH_PINLAY

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const docs = readdirSync("docs", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".md"));
export const pages = ["README.md", "CONTRIBUTING.md", ...docs.map((name) => `docs/${name}`).sort()];

/**
 * A page with each command's real output, and the pictures of it that its commands drew.
 * @param {string} page
 * @param {string} programs the folder that holds the command
 */
export function rerun(page, programs) {
  const cwd = mkdtempSync(join(tmpdir(), "pinlay-"));
  const env = { ...process.env, PATH: `${resolve(programs)}${delimiter}${process.env.PATH}` };
  /** @param {string} line */
  const withOutput = (line) =>
    `${line}\n${execFileSync("bash", ["-ec", `exec 2>&1; ${line.slice(2)}`], { cwd, env, encoding: "utf8" })}`;
  try {
    cpSync("docs/guides/files", cwd, { recursive: true });
    const text = readFileSync(page, "utf8").replaceAll(/(?<=^```console\n).*?(?=^```)/gms, (block) =>
      (block.match(/^\$ .*/gm) ?? []).map(withOutput).join(""),
    );
    const drawn = [...text.matchAll(/\]\(([\w-]+\.svg)\)/g)]
      .map(([, name]) => name)
      .filter((name) => existsSync(join(cwd, name)));
    return { text, pictures: drawn.map((name) => [join(dirname(page), name), readFileSync(join(cwd, name), "utf8")]) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const page of pages) {
    const { text, pictures } = rerun(page, process.argv[2]);
    for (const [path, contents] of [[page, text], ...pictures]) writeFileSync(path, contents);
  }
}
