// Serves JSCAD's translator over the JSON-lines protocol. It echoes while it translates.
// The last argument is the folder that it is installed in.

import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import readline from "node:readline";

const NAME = "@jscad/openscad-openjscad-translator";
const require = createRequire(path.join(process.argv.at(-1), "adapter.js"));
const sources = path.dirname(require.resolve(NAME));

// It keeps half a script in its modules after an error, so they are loaded afresh.
function forget() {
  for (const file of Object.keys(require.cache)) {
    if (file.startsWith(sources)) delete require.cache[file];
  }
}

function run(request) {
  if (request.defines.length) return { outcome: "unsupported", cause: "it has no -D" };
  const script = fs.readFileSync(request.input, "utf8");
  const lines = [];
  console.log = (...words) => lines.push(`${words.join(" ")}\n`);
  let ending = { outcome: "completed" };
  try {
    require(NAME).parse(script);
  } catch (error) {
    forget();
    // Its parser's errors have a message, but cannot be turned into a string.
    const cause = String(error?.message ?? error).split("\n")[0];
    ending = /(Parse|Lexical) error/.test(cause) ? { outcome: "refused" } : { outcome: "crashed", cause };
  }
  return { ...ending, output: lines.join("") };
}

for await (const line of readline.createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  process.stdout.write(`${JSON.stringify({ id: request.id, ...run(request) })}\n`);
}
