// Serves npm's openscad-parser over JSON lines, as the kind `parser` or `resolver`. It is asked as
// its editor extension asks it. The last argument is the folder that it is installed in.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";

const require = createRequire(join(process.argv.at(-1), "adapter.js"));
const { CodeFile, CodeLocation, ParsingHelper, SolutionManager } = require("openscad-parser");
const IncludeResolver = require("openscad-parser/dist/semantic/IncludeResolver").default;

function parse(path) {
  const [, { errors }] = ParsingHelper.parseFile(new CodeFile(path, readFileSync(path, "utf8")));
  return { accepted: errors.length === 0, cause: errors[0]?.message };
}

async function resolve({ input, questions, library_path }) {
  const syntax = parse(input);
  if (!syntax.accepted) return syntax;
  process.env.OPENSCADPATH = library_path.join(delimiter);
  // It reads the variable once.
  IncludeResolver._includeDirsCache = null;
  const manager = new SolutionManager();
  const answers = [];
  for (const path of new Set([input, ...questions.map((question) => question.file)])) {
    if (!(await manager.getFile(path))) {
      await manager.notifyNewFileOpened(path, readFileSync(path, "utf8"));
    }
  }
  for (const { file, offset, line, column_utf16 } of questions) {
    const opened = await manager.getFile(file);
    const index = readFileSync(file).subarray(0, offset).toString().length;
    const asked = new CodeLocation(opened.codeFile, index, line - 1, column_utf16 - 1);
    const found = opened.ast && opened.getSymbolDeclarationLocation(asked);
    answers.push(found && { file: found.file.path, offset: bytesBefore(found) });
  }
  return { answers };
}

function bytesBefore({ file, char }) {
  return Buffer.byteLength(file.code.slice(0, char));
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  let answer;
  try {
    answer = request.kind === "parser" ? parse(request.input) : await resolve(request);
  } catch (error) {
    console.error(error);
    answer = { outcome: "crashed", cause: `uncaught ${error.name}: ${error.message}` };
  }
  console.log(JSON.stringify({ id: request.id, ...answer }));
}
