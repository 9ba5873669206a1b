// Reads lines of JSON, [request, argument...], and answers each with one.
const fs = require("fs");
const { Store } = require("oxigraph");

const loaded = new Store();

/** @type {Record<string, (...strings: string[]) => unknown>} */
const requests = {
    // The results on some TriG as a string of JSON, or null.
    answer(data, query) {
        const store = new Store();
        store.load(data, { format: "trig" });
        try {
            return store.query(query, { results_format: "json" });
        } catch {
            return null;
        } finally {
            store.free();
        }
    },
    // The others are those of bench/suite/embedded.py.
    version() {
        const { version } = require("oxigraph/package.json");
        return { version: `${version} as WebAssembly, which is slower than native, in memory` };
    },
    load(file) {
        loaded.load(fs.readFileSync(file, "utf8"), { format: "nt", no_transaction: true });
        return {};
    },
    csv(query) {
        return { csv: loaded.query(query, { results_format: "csv" }) };
    },
    time(query) {
        const start = performance.now();
        loaded.query(query, { results_format: "csv" });
        return { milliseconds: performance.now() - start };
    },
};

require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
    const [request, ...strings] = JSON.parse(line);
    try {
        console.log(JSON.stringify(requests[request](...strings)));
    } catch (error) {
        console.log(JSON.stringify({ error: String(error) }));
    }
});
