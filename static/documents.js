// Opens a document's page beside the present one. Without this, the same links open it on its own.
"use strict";

{
  const panel = Object.assign(document.createElement("aside"), { id: "viewer", hidden: true });
  panel.setAttribute("aria-label", "Document page");
  document.body.append(panel);
  let opener = null;

  const show = (isShown) => {
    panel.hidden = !isShown;
    document.body.classList.toggle("viewing", isShown);
    opener?.scrollIntoView({ block: "nearest" });
  };
  const close = () => {
    show(false);
    opener?.focus();
  };

  document.addEventListener("htmx:beforeRequest", ({ detail }) => {
    if (detail.target === panel && !panel.contains(detail.elt)) opener = detail.elt;
  });
  panel.addEventListener("htmx:afterSwap", () => {
    show(true);
    panel.scrollTop = 0;
    if (!panel.contains(document.activeElement)) panel.querySelector("h2").focus();
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && !panel.hidden && close());

  document.addEventListener("click", ({ target }) => {
    if (target.closest("[data-close-viewer]")) close();
    const taken = target.closest("[data-reference]");
    if (!taken) return;
    const question = taken.closest(".question");
    question.querySelector("input[type=text]").value = taken.dataset.reference;
    question.querySelector("[value=done]").checked = true;
  });
}
