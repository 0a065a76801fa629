// Saves the editor's cells as they change, one request at a time, and takes rows pasted from a spreadsheet.
"use strict";

(() => {
  const grid = document.getElementById("grid");
  const form = document.getElementById("save");
  if (!grid || !form) return;
  const status = document.getElementById("save-status");
  const CELL = "[data-key]";
  const RETRY_MS = 3000;
  const cellsOf = (within) => [...within.querySelectorAll(CELL)];
  const addressOf = (cell) => [Number(cell.dataset.row), cell.dataset.key];

  let waiting = []; // edits, each [row, key, text]
  let sent = [];
  let typingIn = null; // the cell whose text has changed since it was last sent
  let whenSaved = null;
  const isBusy = () => waiting.length + sent.length > 0;

  function say(text, hasFailed = false) {
    status.textContent = text;
    status.classList.toggle("failed", hasFailed);
  }

  function save(edits = []) {
    waiting = waiting.concat(edits);
    if (sent.length || !waiting.length) return;
    [sent, waiting] = [waiting, []];
    form.elements.edits.value = JSON.stringify(sent);
    say("Saving…");
    htmx.trigger(form, "save");
  }

  // The table is brought up to date in place, since replacing it would take the keyboard from its user.
  function update(fresh) {
    document.querySelectorAll("[name=version]").forEach((input) => (input.value = fresh.dataset.version));
    const unsent = new Set(waiting.map(([row, key]) => `cell-${row}-${key}`));
    for (const row of fresh.querySelectorAll("tbody tr")) {
      const shown = document.getElementById(row.id);
      if (!shown) {
        grid.querySelector("tbody").append(row);
        continue;
      }
      shown.className = row.className;
      row.querySelectorAll(".parts").forEach((parts, n) => copyContent(parts, shown.querySelectorAll(".parts")[n]));
      for (const cell of cellsOf(row)) {
        const own = document.getElementById(cell.id);
        if (own && own !== typingIn && !unsent.has(cell.id)) updateCell(cell, own);
      }
    }
    fresh.querySelectorAll("datalist").forEach((list) => copyContent(list, document.getElementById(list.id)));
  }

  function copyContent(from, to) {
    if (to && to.innerHTML !== from.innerHTML) to.replaceChildren(...from.childNodes);
  }

  function updateCell(fresh, cell) {
    const value = fresh.value;
    for (const name of ["aria-label", "aria-invalid", "title"]) {
      if (fresh.hasAttribute(name)) cell.setAttribute(name, fresh.getAttribute(name));
      else cell.removeAttribute(name);
    }
    if (cell.value === value) return;
    if (cell.options) copyContent(fresh, cell);
    cell.value = value;
  }

  // After a conflict the page reloads, and its message says what was not saved.
  form.addEventListener("htmx:beforeOnLoad", ({ detail: { xhr } }) => {
    if (xhr.getResponseHeader("HX-Refresh")) [waiting, sent, typingIn] = [[], [], null];
  });

  form.addEventListener("htmx:afterRequest", ({ detail: { xhr } }) => {
    const edits = sent;
    sent = [];
    if (xhr.status === 0 || xhr.status >= 500) {
      waiting = edits.concat(waiting);
      say("Not saved yet. Trying again…", true);
      setTimeout(save, RETRY_MS);
      return;
    }
    const fresh = new DOMParser().parseFromString(xhr.responseText, "text/html").getElementById("grid");
    if (!fresh) {
      [waiting, typingIn] = [[], null];
      say("Not saved. Reload the page. For a very large paste, import a table instead.", true);
      return;
    }
    update(fresh);
    const isRefused = fresh.hasAttribute("data-refused");
    const isHeld = fresh.hasAttribute("data-held");
    say(isRefused ? "Not saved." : isHeld ? "Kept, with a problem to mend below." : "Saved.", isRefused || isHeld);
    htmx.trigger(document.body, "edited");
    // htmx is still finishing this request.
    setTimeout(() => {
      save();
      if (isBusy()) return;
      const next = whenSaved;
      whenSaved = null;
      next?.();
    });
  });

  grid.addEventListener("input", ({ target }) => (typingIn = target));
  grid.addEventListener("focusout", ({ target }) => target === typingIn && commit(target));
  grid.addEventListener("change", ({ target }) => target === typingIn && commit(target));

  function commit(cell) {
    typingIn = null;
    save([[...addressOf(cell), cell.value]]);
  }

  function move(cell, step) {
    const row = cell.closest("tr");
    const next = step > 0 ? row.nextElementSibling : row.previousElementSibling;
    const target = next && cellsOf(next)[cellsOf(row).indexOf(cell)];
    target?.focus();
    target?.select?.();
    return Boolean(target);
  }

  grid.addEventListener("keydown", (event) => {
    const cell = event.target;
    if (!cell.matches(`input${CELL}`) || event.altKey || event.isComposing) return;
    // The arrow keys belong to a cell's pick-list, where it has one.
    const arrows = cell.list ? {} : { ArrowDown: 1, ArrowUp: -1 };
    const step = { Enter: event.shiftKey ? -1 : 1, ...arrows }[event.key];
    if (!step) return;
    event.preventDefault();
    if (cell === typingIn) commit(cell);
    if (!move(cell, step) && isBusy()) whenSaved = () => document.activeElement === cell && move(cell, step);
  });

  // A spreadsheet quotes a cell only if it holds a tab or a line end; 18" comes bare.
  function parseRows(text) {
    const rows = [[]];
    const cell = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n)/gy;
    for (const [, quoted, bare, end] of `${text.replace(/\r\n?/g, "\n").replace(/\n$/, "")}\n`.matchAll(cell)) {
      rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
      if (end === "\n") rows.push([]);
    }
    return rows.slice(0, -1);
  }

  document.addEventListener("paste", (event) => {
    const start = document.activeElement;
    const text = event.clipboardData.getData("text/plain");
    if (!start.matches(`#grid ${CELL}`) || (start.matches("input") && !/[\t\n]/.test(text))) return;
    event.preventDefault();
    const shown = [...grid.querySelectorAll("tbody tr")].map(cellsOf).filter((cells) => cells.length);
    const top = shown.findIndex((cells) => cells.includes(start));
    const left = shown[top].indexOf(start);
    const rows = parseRows(text);
    const isTooLong = top + rows.length > shown.length && !grid.hasAttribute("data-takes-rows");
    if (isTooLong || rows.some((row) => left + row.length > shown[top].length)) {
      say("Nothing was pasted: those cells do not fit from here.", true);
      return;
    }
    typingIn = null;
    save(
      rows.flatMap((texts, down) => {
        const beyond = Math.max(0, top + down - shown.length + 1);
        return texts.map((each, across) => {
          const [row, key] = addressOf(shown[top + down - beyond][left + across]);
          return [row + beyond, key, each];
        });
      }),
    );
  });

  // Leaving waits for the last save, so that the next page shows it.
  document.addEventListener("click", (event) => {
    const control = event.target.closest("a[href], button");
    if (!control || !isBusy() || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    whenSaved = () => (control.href ? location.assign(control.href) : control.click());
  });
  window.addEventListener("beforeunload", (event) => (isBusy() || typingIn) && event.preventDefault());
})();
