// Joins the form, the server and the views.

import { byId, html, number } from "./dom.js";
import { showEvent } from "./event.js";
import { buildForm, fillForm, readForm, showMessages } from "./form.js";
import { showPoint } from "./point.js";

let slha = "";

/** The server's answer, or null after showing its errors. */
async function ask(action, more = {}) {
  let answer;
  try {
    const body = JSON.stringify({ fields: readForm(), slha, ...more });
    const headers = { "Content-Type": "application/json" };
    answer = await (await fetch(`api/${action}`, { method: "POST", headers, body })).json();
  } catch {
    answer = { errors: [{ field: "", text: "susygen gui does not answer. Is it still running?" }] };
  }
  if (answer.errors) showMessages("error", answer.errors);
  else if (answer.warnings) showMessages("warning", answer.warnings);
  return answer.errors ? null : answer;
}

// One request at a time; changes made meanwhile are sent together when it returns.
let updating = false;
let changed = false;
async function update() {
  changed = true;
  if (updating) return;
  updating = true;
  while (changed) {
    changed = false;
    const point = await ask("point");
    byId("point").classList.toggle("stale", !point);
    if (point) showPoint(point);
  }
  updating = false;
}

function onClick(id, work) {
  byId(id).addEventListener("click", async () => {
    byId(id).disabled = true;
    await work().finally(() => { byId(id).disabled = false; });
  });
}

onClick("generate", async () => {
  const answer = await ask("events");
  if (!answer) return;
  const { sample, events, symbols } = answer;
  let shown = 0;
  byId("next-event").onclick = () => showEvent(events[++shown % events.length], symbols);
  byId("sample").textContent = `${sample.written} events, ${number(sample.pb)} pb`;
  byId("next-event").hidden = byId("download-events").hidden = false;
  showEvent(events[0], symbols);
});

function showScan(answer) {
  if (!answer) return;
  byId("column").replaceChildren(...answer.columns.map(([name, meaning]) =>
    html("option", { value: name }, `${name}: ${meaning}`)));
  byId("column").value = answer.column;
  byId("scan-figure").src = `data:image/png;base64,${answer.image}`;
  for (const id of ["column", "scan-figure", "download-scan"]) byId(id).hidden = false;
  byId("scan-hint").hidden = true;
}
onClick("scan", async () => showScan(await ask("scan")));
byId("column").addEventListener("change", async () =>
  showScan(await ask("scan-figure", { column: byId("column").value })));

onClick("download-cards", async () => {
  const answer = await ask("cards");
  if (!answer) return;
  // The card file is to lie beside the user's own copy of the spectrum.
  const text = answer.text.replace(/^SLHA .*/m, () => `SLHA "${byId("slha").files[0].name}"`);
  html("a", { href: URL.createObjectURL(new Blob([text])), download: "susygen.cards" }).click();
});

async function readSpectrum() {
  slha = (await byId("slha").files[0]?.text()) ?? "";
  byId("clear-slha").hidden = !byId("slha").files.length;
  await update();
}
byId("slha").addEventListener("change", readSpectrum);
byId("clear-slha").addEventListener("click", () => { byId("slha").value = ""; readSpectrum(); });
byId("groups").addEventListener("input", update);
byId("form").addEventListener("submit", (event) => event.preventDefault());

const { cards, presets } = await (await fetch("api/form")).json();
function applyPreset() {
  fillForm(presets[byId("preset").selectedIndex].fields);
  update();
}
buildForm(cards);
byId("preset").append(...presets.map(({ name, title }) => html("option", { value: name }, title)));
byId("preset").addEventListener("change", applyPreset);
applyPreset();
