// What oxigraph.js uses, so that its types can be checked without the packages.
declare const process: { stdin: unknown };

declare module "fs" {
    function readFileSync(file: string, encoding: string): string;
}

declare module "readline" {
    function createInterface(options: { input: unknown }): {
        on(event: "line", listener: (line: string) => void): void;
    };
}

declare module "oxigraph" {
    class Store {
        load(data: string, options: { format: string; no_transaction?: boolean }): void;
        query(query: string, options: { results_format: string }): string;
        free(): void;
    }
}

declare module "oxigraph/package.json" {
    const version: string;
}
