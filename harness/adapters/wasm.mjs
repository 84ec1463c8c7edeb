// Serves a WebAssembly build of OpenSCAD over the JSON-lines protocol.
// Arguments: the npm package's name, and the folder that it is installed in.

import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { pathToFileURL } from "node:url";

const MOST_MEMORY = 700 * 2 ** 20;
const EXPORT = "/scad-conformance";

const [name, folder] = process.argv.slice(-2);
const root = path.join(folder, "node_modules", name);
const { main } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
const { createOpenSCAD } = await import(pathToFileURL(path.join(root, main)));

// An instance can run only once, but all can share one compiled module.
const compile = WebAssembly.compile;
let compiled;
WebAssembly.compile = (bytes) => (compiled ??= compile(bytes));

// The build has only a file system in memory. Each file is copied into it when first looked for.
function mirrorDisk(FS) {
  const operations = FS.root.node_ops;
  const missing = operations.lookup;
  operations.lookup = (parent, name) => {
    const real = path.join(FS.getPath(parent), name);
    let contents;
    try {
      const stats = fs.statSync(real);
      if (stats.isDirectory()) return operations.mknod(parent, name, 0o040777, 0);
      if (stats.isFile()) contents = fs.readFileSync(real);
    } catch {
      // What cannot be read is missing.
    }
    if (!contents) return missing(parent, name);
    const file = operations.mknod(parent, name, 0o100666, 0);
    return Object.assign(file, { contents: new Uint8Array(contents), usedBytes: contents.length });
  };
}

async function run(request) {
  // One run makes one export. Where that is the tree, the messages go to standard error.
  // They are taken byte by byte, since a script's strings need not be UTF-8.
  const messages = [];
  const keep = (byte) => byte !== null && messages.push(byte & 255);
  const log = (line) => console.error(line);
  const streams = request.tree ? { print: log, stderr: keep } : { print: log, printErr: log };
  const outside = request.tree ?? request.output;
  const inside = EXPORT + (request.tree ? path.extname(request.tree) : ".echo");
  const setPath = (module) => (module.ENV.OPENSCADPATH = request.library_path.join(":"));
  const preRun = request.library_path.length ? [setPath] : [];
  const openscad = (await createOpenSCAD({ ...streams, preRun })).getInstance();
  const { FS } = openscad;
  mirrorDisk(FS);
  FS.chdir(path.dirname(request.input));
  const defines = request.defines.flatMap((define) => ["-D", define]);
  let answer;
  try {
    answer = { exit_code: openscad.callMain([...defines, "-o", inside, request.input]) };
  } catch (error) {
    answer = { outcome: "crashed", cause: String(error) };
  }
  if (FS.analyzePath(inside).exists) fs.writeFileSync(outside, FS.readFile(inside));
  if (request.tree) fs.writeFileSync(request.output, Buffer.from(messages));
  return answer;
}

for await (const line of readline.createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  const answer = await run(request);
  const restart = process.memoryUsage.rss() > MOST_MEMORY;
  console.log(JSON.stringify({ id: request.id, ...answer, restart }));
}
