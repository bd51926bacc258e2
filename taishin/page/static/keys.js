// A drawing is one stop of the Tab key. Within it the arrow keys move among its spots.
const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function middle(spot) {
  const { x, y, width, height } = spot.getBBox();
  return [x + width / 2, y + height / 2];
}

export function offerSpots() {
  for (const drawing of document.querySelectorAll("svg:has(.spot):not(:has([tabindex='0']))")) {
    drawing.querySelector(".spot").setAttribute("tabindex", "0");
  }
}

/** To the nearest spot that way. False if the key is no arrow. */
export function moveFocus(from, key) {
  if (!(key in WAYS)) return false;
  const [[right, down], [x0, y0]] = [WAYS[key], middle(from)];
  let [nearest, least] = [from, Infinity];
  for (const spot of from.ownerSVGElement.querySelectorAll(".spot")) {
    const [x, y] = middle(spot);
    const along = (x - x0) * right + (y - y0) * down;
    const distance = along + 3 * Math.abs((x - x0) * down + (y - y0) * right);
    if (along > 1 && distance < least) [nearest, least] = [spot, distance];
  }
  nearest.focus();
  return true;
}

document.addEventListener("focusin", ({ target }) => {
  if (!target.matches(".spot")) return;
  target.ownerSVGElement.querySelector("[tabindex='0']")?.setAttribute("tabindex", "-1");
  target.setAttribute("tabindex", "0");
});
