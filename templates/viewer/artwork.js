// Paints the layers into a bitmap, a slice at a time, so that no frame waits for a whole board.
// A camera is {x, y, scale, flip}: the point in the middle, pixels per drawing unit, and -1 to look from below.

const SLICE_MS = 10;

/** Sets the canvas to draw in drawing units. */
export function lookThrough(context, { x, y, scale, flip }) {
  const { width, height } = context.canvas;
  context.setTransform(flip * scale, 0, 0, scale, width / 2 - flip * scale * x, height / 2 - scale * y);
}

export const nextFrame = () => new Promise(requestAnimationFrame);

/** Resolves to the bitmap with the camera that took it, or to nothing if `isWanted` turns false meanwhile. */
export async function paintArtwork({ laminate, layers, camera, width, height, isWanted }) {
  const [sheet, film] = [newContext(width, height), newContext(width, height)];
  const outline = new Path2D(laminate.path);
  lookThrough(sheet, camera);
  sheet.fillStyle = laminate.colour;
  sheet.fill(outline, "evenodd");
  sheet.resetTransform();
  let sliceEnd = performance.now() + SLICE_MS;
  for (const layer of layers) {
    startFilm(film, layer, outline, camera);
    for (const tile of layer.tiles.filter(({ box }) => isInSight(box, camera, width, height))) {
      paintTile(film, tile, 1 / camera.scale);
      // Drawing is only queued until a pixel is read, and the clock has to see its cost.
      film.getImageData(0, 0, 1, 1);
      if (performance.now() < sliceEnd) continue;
      await nextFrame();
      if (!isWanted()) return undefined;
      sliceEnd = performance.now() + SLICE_MS;
    }
    sheet.globalAlpha = layer.opacity;
    sheet.drawImage(film.canvas, 0, 0);
  }
  return { canvas: sheet.canvas, camera };
}

function newContext(width, height) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return canvas.getContext("2d", { willReadFrequently: true });
}

/** A mask's shapes are its openings, so they are cut out of a whole sheet. */
function startFilm(film, layer, outline, camera) {
  film.reset();
  lookThrough(film, camera);
  Object.assign(film, { fillStyle: layer.colour, strokeStyle: layer.colour, lineCap: "round", lineJoin: "round" });
  if (!layer.id.startsWith("mask")) return;
  film.fill(outline, "evenodd");
  film.globalCompositeOperation = "destination-out";
}

function paintTile(film, tile, pixel) {
  tile.paths ??= {
    solid: new Path2D(tile.solid),
    pierced: tile.pierced.map((data) => new Path2D(data)),
    lines: tile.lines.map(([width, data]) => [width, new Path2D(data)]),
  };
  film.fill(tile.paths.solid);
  for (const path of tile.paths.pierced) film.fill(path, "evenodd");
  for (const [width, path] of tile.paths.lines) {
    // A line with no width, such as a score, would otherwise vanish.
    film.lineWidth = width < 1 ? pixel : width;
    film.stroke(path);
  }
}

function isInSight([left, top, right, bottom], { x, y, scale }, width, height) {
  const [reachX, reachY] = [width / scale / 2, height / scale / 2];
  return right >= x - reachX && left <= x + reachX && bottom >= y - reachY && top <= y + reachY;
}
