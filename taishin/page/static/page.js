// Sends what was clicked, and puts in place the HTML that comes back. All figures and drawings are the server's.
import { showFilm } from "./film.js";
import { moveFocus, offerSpots } from "./keys.js";

const byId = (id) => document.getElementById(id);
const byKey = (key) => [...document.querySelectorAll("[data-key]")].find((element) => element.dataset.key === key);
const shown = {};
let choice = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
let revision = -1;
let running = false;
let offline = "taishin に接続できません。 taishin does not answer.";
let queue = Promise.resolve();
let waiting = 0;
let fading;

async function post(path, body = {}) {
  try {
    const response = await fetch(path, { method: "POST", body: JSON.stringify(body) });
    if (!response.ok) throw new Error(response.statusText);
    const answer = await response.json();
    byId("offline").textContent = "";
    return answer;
  } catch {
    if (!byId("offline").textContent) byId("offline").textContent = offline;
    return null;
  }
}

/** Requests go one at a time, so that quick clicks count in their order. */
function ask(changes = {}, action = null) {
  waiting += 1;
  document.body.setAttribute("aria-busy", "true");
  queue = queue
    .then(() => post("view", { choice: { ...choice, ...changes }, action }))
    .then((answer) => answer && show(answer, action))
    .catch(reportError)
    .finally(() => {
      waiting -= 1;
      if (waiting) return;
      document.body.setAttribute("aria-busy", "false");
      for (const spot of document.querySelectorAll(".pending")) spot.classList.remove("pending");
    });
  return queue;
}

function show(answer, action) {
  const before = choice;
  const focused = document.activeElement?.dataset?.key;
  const opened = [...document.querySelectorAll("details[open]:not(.menu) > summary")].map((each) => each.dataset.key);
  ({ choice, revision, offline } = answer);
  history.replaceState(null, "", `#${new URLSearchParams(Object.entries(choice).filter(([, value]) => value))}`);
  document.title = answer.title;
  document.documentElement.lang = choice.lang;
  for (const [id, html] of Object.entries(answer.regions)) {
    if (shown[id] !== html) byId(id).innerHTML = shown[id] = html;
    if (before.view !== choice.view || (id === "drawer" && before.member !== choice.member)) byId(id).scrollTop = 0;
  }
  for (const key of opened) byKey(key)?.parentElement.setAttribute("open", "");
  offerSpots();
  const next = focused === "close" && !choice.member ? before.member : focused;
  if (next) byKey(next)?.focus({ preventScroll: true });
  if (action || answer.remark) tell(answer.remark);
  if (action) byId("spoken").textContent = byId("verdict")?.innerText ?? "";
  showProgress(answer.job);
  showFilm(() => post("film", { choice }));
}

function tell(remark) {
  byId("remark").textContent = remark;
  clearTimeout(fading);
  fading = setTimeout(() => (byId("remark").textContent = ""), 10000);
}

function showProgress(job) {
  running = Boolean(job);
  const bar = byId("progress");
  if (!bar || !job) return;
  const [done, total] = job;
  if (total) Object.assign(bar, { max: total, value: done });
  else bar.removeAttribute("value");
  byId("done").textContent = total ? `${done} / ${total}` : "";
}

/** Follows the workbook, the running job and other tabs. */
async function watch() {
  const status = waiting ? null : await post("status");
  if (status && !waiting) {
    if (status.revision > revision) await ask();
    else showProgress(status.job);
  }
  setTimeout(watch, running || waiting ? 150 : 600);
}

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (menu === except) continue;
    if (menu.contains(document.activeElement)) menu.querySelector("summary").focus();
    menu.open = false;
  }
}

function press(control) {
  if (control.matches(".spot")) control.classList.add("pending");
  const { set = "{}", act = "null" } = control.dataset;
  ask(JSON.parse(set), JSON.parse(act));
}

document.addEventListener("click", ({ target }) => {
  const control = target.closest("[data-set], [data-act]");
  closeMenus(control ? null : target.closest(".menu"));
  if (control) press(control);
});

document.addEventListener("change", ({ target }) => {
  const key = target.dataset.choose;
  if (key) ask({ [key]: target.value, ...(key === "layout" && { left: target.value }) });
});

document.addEventListener("submit", (event) => {
  event.preventDefault();
  closeMenus();
  ask({}, { do: event.target.dataset.do, value: new FormData(event.target).get("value") });
});

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const letter = event.ctrlKey || event.metaKey ? key.toLowerCase() : "";
  if (key === "Escape") {
    closeMenus();
    tell("");
    if (choice.member) ask({ member: "" });
  } else if (["z", "y"].includes(letter) && choice.view === "try" && !target.matches("input")) {
    ask({}, { do: letter === "y" || event.shiftKey ? "redo" : "undo" });
  } else if (target.matches(".spot") && ["Enter", " "].includes(key)) {
    press(target);
  } else if (!(target.matches(".spot") && moveFocus(target, key))) {
    return;
  }
  event.preventDefault();
});

window.addEventListener("hashchange", () => ask(Object.fromEntries(new URLSearchParams(location.hash.slice(1)))));
ask().then(watch);
