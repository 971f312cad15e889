// Starts the solver in its worker. Trunk puts no hash in the names of a worker's files, so the page
// names its build in the query, and passing that on keeps a cache from serving older ones.
importScripts(`./solver.js${location.search}`);
// A rejected promise would never reach the page; a reported error does.
wasm_bindgen({ module_or_path: `./solver_bg.wasm${location.search}` }).catch(reportError);
