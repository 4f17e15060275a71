// Runs compiling.py in Pyodide, whose Python alone can compile for it. See python_zip.py.
import { readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";

const [runtime, script, source, target] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
const pyodide = await loadPyodide({ indexURL: runtime + sep, stdLibURL: source });
pyodide.runPython(readFileSync(script, "utf8"));
writeFileSync(target, pyodide.FS.readFile("/compiled.zip"));
