// status.js lists what is stale or half updated. It is written apart from the
// pages, so that an old page can say that it is old.
for (const notice of window.predmapStatus?.notices ?? []) {
  const banner = document.getElementById("notices");
  banner.appendChild(document.createElement("p")).textContent = notice;
  banner.hidden = false;
}
