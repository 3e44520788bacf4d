if (window.predmapStatus?.news) {
  const { date, changes } = window.predmapStatus.news;
  const news = document.getElementById("news");
  const add = (parent, tag, text = "") => {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    return element;
  };
  add(news, "span", changes.length ? `New on ${date}:` : `Updated on ${date}; no log changed.`);
  for (const change of changes) {
    const details = add(news, "details");
    add(details, "summary", change.text);
    const list = add(details, "ul");
    for (const file of change.files) add(list, "li", file);
  }
  news.hidden = false;
}
