import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { asTyped, ROOT, scratch } from "../support/product.ts";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");

test.each(pages.filter((page) => textOf(page).includes("\n$ patchfab")))("the commands of %s work", (page) => {
  const files = [...textOf(page).matchAll(/```yaml\n# (\S+)\n([\s\S]*?)```/g)].map(([, name, content]) => [
    name,
    content,
  ]);
  const folder = scratch(Object.fromEntries(files));
  for (const [, command, status = "0"] of textOf(page).matchAll(/^\$ patchfab (.*?)(?: # exits with (\d))?$/gm)) {
    const run = asTyped(command.split(" "), folder);
    expect(run.status, `${command}\n${run.stdout}${run.stderr}`).toBe(Number(status));
  }
});

test("every link leads somewhere", () => {
  const links = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!http)([^)#]+)/g)].map(([, target]) => join(ROOT, dirname(page), target)),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
