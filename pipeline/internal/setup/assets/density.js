// The tracks as a picture: how much track passes through each small square of the canvas, on a logarithmic scale.
const GRAIN = 2;
let density = {};

function countTracks(some, toScreen, width, height, leap) {
  const counts = new Float32Array(width * height);
  for (const { points } of some) {
    let a = project(toScreen, points[0]);
    for (const p of points) {
      const b = project(toScreen, p), length = distance(a, b), steps = length > leap ? 1 : Math.min(400, Math.ceil(length / GRAIN));
      for (let i = 0; i < steps; i++) {
        const x = Math.floor((b[0] + (a[0] - b[0]) * i / steps) / GRAIN), y = Math.floor((b[1] + (a[1] - b[1]) * i / steps) / GRAIN);
        if (x >= 0 && x < width && y >= 0 && y < height) counts[y * width + x]++;
      }
      a = b;
    }
  }
  return counts;
}

function densityPicture() {
  const toScreen = screenMap(), all = tracksOf(shown.rig), from = JSON.stringify([toScreen, shown.rig, shown.label, all.length]);
  if (density.from === from) return density.picture;
  const width = Math.ceil(canvas.clientWidth / GRAIN) || 1, height = Math.ceil(canvas.clientHeight / GRAIN) || 1;
  const leap = view.scale * extentOf(pointsOf(evenly(all, 40))) / 3, isShown = (track) => sameLabel(track.label, shown.label);
  const [own, others] = [all.filter(isShown), all.filter((track) => !isShown(track))].map((some) => countTracks(some, toScreen, width, height, leap));
  const top = Math.log(Math.max(3, quantile(own.filter(Boolean), 0.99) || 0)), pixels = new ImageData(width, height);
  own.forEach((count, i) => {
    const share = Math.min(1, Math.log(count) / top);
    if (count) pixels.data.set([110 - 100 * share, 175 - 135 * share, 222 - 112 * share, 215 + 40 * share], 4 * i);
    else if (others[i]) pixels.data.set([120, 128, 140, Math.min(48, 16 + 3 * others[i])], 4 * i);
  });
  density = { from, picture: element("canvas", { width, height }) };
  density.picture.getContext("2d").putImageData(pixels, 0, 0);
  return density.picture;
}
