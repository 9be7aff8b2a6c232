// `node race.mjs FOLDER MODULE...` times each module's lexers beside its logos lexers, on the
// files of FOLDER. The extension of a file is the name of its grammar.
import { readFileSync, readdirSync } from "node:fs";
import { join, parse } from "node:path";

// Node recompiles a function with its optimiser only once that has run for a while.
const WARM_UP_MS = 300;
const ROUNDS = 21;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const mean = (values) => values.reduce((all, value) => all * value) ** (1 / values.length);
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function time(run) {
    const start = performance.now();
    run();
    return performance.now() - start;
}

// The median of logos's time over ours, or NaN if they give different tokens.
function race(module, grammar, bytes) {
    const address = module.room(bytes.length);
    new Uint8Array(module.memory.buffer).set(bytes, address);
    module.load();
    const [logos, ours] = [module[`${grammar}_logos`], module[`${grammar}_ours`]];
    if (logos() !== ours()) return NaN;
    for (let spent = 0; spent < WARM_UP_MS; ) spent += time(logos) + time(ours);
    return median(Array.from({ length: ROUNDS }, () => time(logos) / time(ours)));
}

const [folder, ...paths] = process.argv.slice(2);
const names = paths.map((path) => parse(path).name);
const instantiate = (path) => new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)));
const modules = paths.map((path) => instantiate(path).exports);
const families = { "real source code": [], "real JSON": [] };

row("input", ...names);
row("---", ...names.map(() => "--:"));
for (const file of readdirSync(folder).sort()) {
    const [{ name, ext }, bytes] = [parse(file), readFileSync(join(folder, file))];
    const ratios = modules.map((module) => race(module, ext.slice(1), bytes));
    if (ratios.some(Number.isNaN)) {
        console.error(`note: ${name}: left out, because logos gives other tokens`);
        continue;
    }
    if (!name.includes("generated")) families[ext === ".json" ? "real JSON" : "real source code"].push(ratios);
    row(name, ...ratios.map((ratio) => ratio.toFixed(2)));
}
for (const [family, rows] of Object.entries(families).filter(([, rows]) => rows.length)) {
    const means = names.map((_, build) => mean(rows.map((ratios) => ratios[build])));
    row(`**${family}, geometric mean**`, ...means.map((ratio) => `**${ratio.toFixed(2)}**`));
}
