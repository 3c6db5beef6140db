export { default as PRISM_WASM_URL } from "@ruby/prism/src/prism.wasm?url";
export { default as SQL_WASM_URL } from "sql.js/dist/sql-wasm-browser.wasm?url";
