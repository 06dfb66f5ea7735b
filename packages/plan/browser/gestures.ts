import type { MapCanvas } from "./map-canvas.ts";

type Spot = readonly [left: number, top: number];

/** CSS pixels that a tap may wander. */
const TAP_TOLERANCE = 6;

const spotOf = (event: MouseEvent): Spot => [event.offsetX, event.offsetY];

/** The middle of the fingers, and how far apart the first two are. */
function grip(spots: Iterable<Spot>): { left: number; top: number; span: number } {
  const [first, second = first] = spots;
  const span = Math.hypot(first[0] - second[0], first[1] - second[1]);
  return { left: (first[0] + second[0]) / 2, top: (first[1] + second[1]) / 2, span };
}

function followPointers(map: MapCanvas, point: (spot?: Spot) => void): void {
  const { canvas } = map;
  const down = new Map<number, Spot>();
  let travel = 0;
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    travel = down.size === 0 ? 0 : Infinity;
    down.set(event.pointerId, spotOf(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!down.has(event.pointerId)) return point(spotOf(event));
    const before = grip(down.values());
    const after = grip(down.set(event.pointerId, spotOf(event)).values());
    travel += Math.hypot(after.left - before.left, after.top - before.top);
    if (travel > TAP_TOLERANCE) point();
    map.moveTo(map.view.panned(after.left - before.left, after.top - before.top));
    if (before.span > 0 && after.span > 0) map.zoom(after.span / before.span, after.left, after.top);
  });
  canvas.addEventListener("pointerup", (event) => {
    if (down.delete(event.pointerId) && travel <= TAP_TOLERANCE) point(spotOf(event));
  });
  canvas.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
  // A finger leaves whenever it lifts, and its tap must outlast that.
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point());
}

/** Drag, pinch, wheel, double click and keys. `point` hears where the user points or taps, or that they stopped. */
export function listenForGestures(map: MapCanvas, point: (spot?: Spot) => void): void {
  followPointers(map, point);
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    // A trackpad's pinch arrives as a fine wheel with the control key; some wheels count lines.
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 4 : 1);
    map.zoom(2 ** Math.max(-1, Math.min(1, -pixels / 250)), ...spotOf(event));
  };
  map.canvas.addEventListener("wheel", onWheel, { passive: false });
  map.canvas.addEventListener("dblclick", (event) => map.zoom(event.shiftKey ? 1 / 3 : 3, ...spotOf(event)));
  const pan = (right: number, down: number) => (): void => map.moveTo(map.view.panned(right, down));
  const keys: Record<string, () => void> = {
    ArrowLeft: pan(80, 0),
    ArrowRight: pan(-80, 0),
    ArrowUp: pan(0, 80),
    ArrowDown: pan(0, -80),
    "+": () => map.zoom(1.5),
    "=": () => map.zoom(1.5),
    "-": () => map.zoom(1 / 1.5),
    Escape: () => {},
  };
  map.canvas.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    point();
    keys[event.key]();
  });
}
