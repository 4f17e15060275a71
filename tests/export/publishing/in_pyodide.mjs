// Runs student.py on a site's Python, and writes what it finds. See test_pyodide.py.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [runtime, library, script, prepared, asked, target] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(`${runtime}/pyodide.mjs`));
const pyodide = await loadPyodide({ indexURL: `${runtime}/`, stdLibURL: library });
pyodide.runPython(readFileSync(script, "utf8"));
const content = pyodide.toPy(new Uint8Array(readFileSync(prepared)));
writeFileSync(target, pyodide.globals.get("on_the_site")(content, readFileSync(asked, "utf8")));
