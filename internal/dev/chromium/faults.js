// Lists what is wrong with the page as it is laid out now.
(() => {
  const faults = [];
  for (const details of document.querySelectorAll("details")) details.open = true;

  const root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) faults.push(`overflow: the page is ${root.scrollWidth} px wide`);

  const unreadable = /.{0,40}(\bNaN\b|[-+]Inf\b|\bInfinity\b|<nil>|%!|\[object |ZgotmplZ).{0,40}/;
  const found = document.body.innerText.match(unreadable);
  if (found) faults.push(`unreadable: ${found[0]}`);

  // A text's box is taller than its letters, and neighbours may touch.
  const inked = (text) => {
    const { left, right, top, bottom, width, height } = text.getBoundingClientRect();
    const [x, y] = text.hasAttribute("transform") ? [0.18 * width, 0.5] : [0.5, 0.18 * height];
    return { left: left + x, right: right - x, top: top + y, bottom: bottom - y, text: text.textContent };
  };
  for (const svg of document.querySelectorAll("main svg")) {
    const frame = svg.getBoundingClientRect(), name = `"${svg.getAttribute("aria-label")?.slice(0, 50)}"`;
    if (frame.width === 0) continue;
    const texts = [...svg.querySelectorAll("text")], boxes = texts.map(inked);
    if (!svg.querySelector("path, image") || boxes.some((box) => box.text === "No data to draw")) faults.push(`empty: ${name}`);
    if (texts.some((text) => text.getAttribute("font-size") * frame.width / svg.viewBox.baseVal.width < 6)) faults.push(`tiny: ${name}`);
    boxes.forEach((a, i) => {
      if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom) faults.push(`clipped: "${a.text}" in ${name}`);
      const b = boxes.slice(0, i).find((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom);
      if (b) faults.push(`overlap: "${a.text}" and "${b.text}" in ${name}`);
    });
  }
  return faults;
})()
