// Reads lines of JSON, [data, query], and answers each with one: the results as a string, or null.
const { Store } = require("oxigraph");

/** @type {(data: string, query: string) => string | null} */
function run(data, query) {
    const store = new Store();
    store.load(data, { format: "trig" });
    try {
        return store.query(query, { results_format: "json" });
    } catch {
        return null;
    } finally {
        store.free();
    }
}

require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
    const [data, query] = JSON.parse(line);
    console.log(JSON.stringify(run(data, query)));
});
