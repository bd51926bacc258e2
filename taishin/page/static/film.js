// Plays the swaying frames. The server gives every point of every picture; here they are only joined up.
const SPEED = 0.5;
const byId = (id) => document.getElementById(id);
let key = "";
let film = null;
let paths = [];
let at = 0;
let last = 0;
let playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
let request;

export async function showFilm(load) {
  const wanted = byId("film")?.dataset.film;
  if (!wanted || byId("film").dataset.ready) return;
  if (wanted !== key) {
    [key, film] = [wanted, null];
    const loaded = await load();
    if (wanted !== key) return;
    [key, film, at] = [loaded ? key : "", loaded, loaded?.peak ?? 0];
  }
  if (film && byId("film")?.dataset.film === key) mount();
}

function mount() {
  paths = [];
  document.querySelectorAll(".reel").forEach((reel, n) => {
    const side = film.sides[n];
    reel.innerHTML = side?.drawing ?? "";
    for (const [kind, lines] of Object.entries(side?.lines ?? {})) {
      const path = document.createElementNS(reel.firstChild.namespaceURI, "path");
      path.setAttribute("class", `moving ${kind}`);
      paths.push({ path: reel.firstChild.appendChild(path), lines, pictures: side.pictures });
    }
  });
  byId("film").dataset.ready = "true";
  byId("film-note").textContent = film.note ?? "";
  byId("moment").max = film.times.length - 1;
  play(playing);
}

function draw() {
  const picture = Math.floor(at);
  for (const { path, lines, pictures } of paths) {
    const xy = pictures[picture];
    path.setAttribute("d", lines.map((line) => `M${line.map((n) => `${xy[2 * n]} ${xy[2 * n + 1]}`).join("L")}`).join(""));
  }
  byId("moment").value = picture;
  byId("clock").textContent = film.times[picture];
}

function play(wanted) {
  cancelAnimationFrame(request);
  if (!film?.times.length || !byId("film")?.dataset.ready) return;
  playing = wanted;
  byId("play").textContent = byId("play").dataset[playing ? "pause" : "play"];
  last = performance.now();
  draw();
  if (playing) request = requestAnimationFrame(advance);
}

function advance() {
  if (!film || !byId("film")?.dataset.ready) return;
  const [now, before] = [performance.now(), Math.floor(at)];
  at = (at + ((now - last) / 1000) * (SPEED / film.step)) % film.times.length;
  last = now;
  if (Math.floor(at) !== before) draw();
  request = requestAnimationFrame(advance);
}

document.addEventListener("click", ({ target }) => {
  if (target.id === "peak") at = film?.peak ?? 0;
  if (["play", "peak"].includes(target.id)) play(target.id === "play" && !playing);
});

document.addEventListener("input", ({ target }) => {
  if (target.id !== "moment") return;
  at = Number(target.value);
  play(false);
});
