// Offers the shops that are saved at this origin as a backup, in the format of `src/state/backup.rs`.
// It stands apart from the page, since a site that has moved serves no page here any more.
{
  const SHOP_PREFIX = "rondo.shop.";
  const onward = `./${location.search}${location.hash}`;
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(SHOP_PREFIX));

  if (keys.length === 0) {
    location.replace(onward);
  } else {
    const shops = Object.fromEntries(keys.map((key) => [key.slice(SHOP_PREFIX.length), localStorage.getItem(key)]));
    const worked = localStorage.getItem("rondo.worked")?.split(" ") ?? [];
    const backup = new Blob([JSON.stringify({ rondo_backup: 1, shops, worked_on: worked })], { type: "application/json" });

    const wanted = new URLSearchParams(location.search).get("lang") ?? localStorage.getItem("rondo.language") ?? navigator.language;
    const language = wanted.startsWith("fr") ? "fr" : "en";
    document.documentElement.lang = language;
    const main = document.querySelector(`main[lang=${language}]`);
    main?.removeAttribute("hidden");
    main?.querySelector("[download]")?.setAttribute("href", URL.createObjectURL(backup));
    main?.querySelector(".onward")?.setAttribute("href", onward);
  }
}
