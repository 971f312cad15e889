// Starts the page, or says why this browser cannot. Old browsers must be able to read this script too,
// so it keeps to the syntax of 2017.
{
  /** A module with one function, which uses a vector instruction as the solver does. */
  const VECTOR_MODULE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 9, 1, 7, 0, 65, 0, 253, 15, 26, 11];
  const isRecent =
    typeof WebAssembly === "object" &&
    WebAssembly.validate(new Uint8Array(VECTOR_MODULE)) &&
    CSS.supports("selector(:has(a))") &&
    CSS.supports("color", "color-mix(in srgb, red, blue)");

  const show = (/** @type {string} */ id) => {
    for (const message of document.querySelectorAll(".placeholder")) message.toggleAttribute("hidden", message.id !== id);
  };
  // Trunk links to the page's script and to its WebAssembly, whose names change with each release.
  const linked = (/** @type {string} */ selector) => /** @type {HTMLLinkElement} */ (document.querySelector(selector)).href;

  if (isRecent) {
    import(linked("link[rel=modulepreload]"))
      .then((/** @type {{ default: (options: object) => Promise<unknown> }} */ page) => page.default({ module_or_path: linked("link[as=fetch]") }))
      .catch((/** @type {unknown} */ error) => {
        show("not-loaded");
        reportError(error);
      });
  } else {
    show("too-old");
  }
}
