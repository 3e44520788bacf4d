// A video frame under each rig's tracks. It is taken to be in the log's units, from (0, 0), until the user says otherwise.
const videoFrames = new Map();

function frameCorners() {
  const frame = videoFrames.get(shown.rig);
  return frame && boxOf([[frame.x, frame.y], [frame.x + frame.width, frame.y + (view.yUp ? -1 : 1) * frame.width * frame.picture.height / frame.picture.width]]);
}

async function pictureIn(file) {
  if (!file.type.startsWith("video/")) return createImageBitmap(file);
  const video = element("video", { src: URL.createObjectURL(file), muted: true });
  const once = (name) => new Promise((resolve, reject) => Object.assign(video, { [name]: resolve, onerror: reject }));
  try {
    await once("onloadeddata");
    video.currentTime = Number.isFinite(video.duration) ? video.duration / 2 : 0.01;
    await once("onseeked");
    return await createImageBitmap(video);
  } finally {
    URL.revokeObjectURL(video.src);
  }
}

async function loadFrame(file) {
  if (!file) return;
  const note = (textContent) => Object.assign(byId("frame-note"), { textContent, hidden: !textContent });
  const picture = await pictureIn(file).catch(() => null);
  if (!picture) return note(`This browser cannot show ${file.name}. Save one frame as PNG or JPEG, and drop that.`);
  const points = bodyOf(pointsOf(tracksOf(shown.rig))), [low, , high] = boxOf(points), size = distance(low, high);
  const inPixels = !points.length || (Math.min(...low) > -size / 20 && high[0] < 1.05 * picture.width && high[1] < 1.05 * picture.height && size > picture.width / 5);
  if (inPixels) upwards.set(shown.rig, false);
  const [x, y, width] = inPixels ? [0, 0, picture.width] : [low[0], (isYUp(shown.rig) ? high : low)[1], high[0] - low[0]].map((value) => rounded(value, size));
  videoFrames.set(shown.rig, { picture, x, y, width });
  note(inPixels ? "" : "The tracks are not in this picture’s pixels. Say where it lies in the log’s units.");
  view.yUp = isYUp(shown.rig);
  viewAll();
  refresh();
}

function showFrame() {
  const frame = videoFrames.get(shown.rig);
  byId("frame-place").hidden = !frame;
  for (const key of frame ? ["x", "y", "width"] : []) {
    Object.assign(byId(`frame-${key}`), { value: frame[key], oninput: ({ target }) => redraw(frame[key] = target.valueAsNumber || 0) });
  }
}

byId("frame-strength").oninput = () => redraw();
byId("frame-file").onchange = ({ target }) => loadFrame(target.files[0]);
addEventListener("paste", (event) => loadFrame(event.clipboardData.files[0]));
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  loadFrame(event.dataTransfer.files[0]);
});
