// Starts the worker that the query names. Trunk puts no hash in the names of a worker's files, so the
// page names its build too, and passing that on keeps a cache from serving older ones.
{
  const query = new URLSearchParams(location.search);
  const program = query.get("program") === "files" ? "files" : "solver";
  const build = `?build=${encodeURIComponent(query.get("build") ?? "")}`;
  importScripts(`./${program}.js${build}`);
  // A rejected promise would never reach the page; a reported error does.
  wasm_bindgen({ module_or_path: `./${program}_bg.wasm${build}` }).catch(reportError);
}
