// Keeps the controls of pages/shared/fields.py, the tabs and the buttons in step with the address.
wagelab.controls = (() => {
  const { address } = wagelab;
  const showing = new Map(); // What each Dash component holds, so that our own updates do not count as edits.

  const all = (selector) => [...document.querySelectorAll(selector)];
  const fieldOf = (key) => document.querySelector(`.field[data-key="${key}"]`);
  const tidy = (number, digits = 12) => Number(number.toPrecision(digits));
  const defaultOf = (key) => address.presetValues()[key] ?? fieldOf(key).dataset.default;
  const valueOf = (key) => wagelab.shocks.implied(key) ?? address.get(key) ?? defaultOf(key);

  function display(key, kind, value) {
    if (showing.get(`${key} ${kind}`) === value) return;
    showing.set(`${key} ${kind}`, value);
    dash_clientside.set_props({ key, kind }, { value });
  }

  // Typed text as the address's text, or null once the element with the limits shows what is wrong with it.
  function read(typed, element) {
    const { label, scale, low, high } = element.dataset;
    const text = typed.trim().replace("−", "-").replace(/\s*%$/, "").replace(",", ".");
    const number = text === "" ? NaN : Number(text);
    const whole = /^horizon$|\.announced$/.test(element.dataset.key);
    const fits = number >= Number(low) && number <= Number(high) && (!whole || Number.isInteger(number));
    element.querySelector(".field-error").textContent = fits
      ? ""
      : `${label} must be a ${whole ? "whole " : ""}number from ${low} to ${high}, so “${typed}” was not used.`;
    return fits ? String(tidy(number / scale)) : null;
  }

  function change(key, text) {
    if (key === "preset") address.usePreset(text);
    else if (address.isShock(key)) wagelab.shocks.change(key, text);
    else address.set({ [key]: text === defaultOf(key) ? null : text }, key);
  }

  function showField(field) {
    const { key, scale, bottom, top } = field.dataset;
    field.classList.toggle("changed", valueOf(key) !== defaultOf(key));
    if (field.classList.contains("choice")) return display(key, "choice", valueOf(key));
    const value = tidy(valueOf(key) * scale);
    display(key, "slider", Math.max(Number(bottom), Math.min(value, Number(top))));
    display(key, "entry", String(tidy(value, 6)));
    field.querySelector(".field-error").textContent = "";
  }

  function showAddress() {
    all(".field").forEach(showField);
    all("[data-tab]").forEach((part) => (part.hidden = part.dataset.tab !== address.tab()));
    for (const tab of all("[data-open]")) tab.setAttribute("aria-selected", tab.dataset.open === address.tab());
    document.querySelector("[data-action=unpin]").hidden = !address.pinned();
    const help = fieldOf("preset")?.querySelector(".help");
    if (help) help.textContent = address.page().presets[address.get("preset")].description;
    // A link must not hide what it changes.
    for (const field of all(".sidebar > details .changed")) field.closest("details").open = true;
  }
  address.onChange(showAddress);

  document.addEventListener("click", ({ target }) => {
    const { reset, open, action } = target.closest("button")?.dataset ?? {};
    if (reset) change(reset, defaultOf(reset));
    if (open) address.set({ tab: open === "steady" ? null : open });
    if (action) (address[action] ?? wagelab.views[action])();
  });

  document.addEventListener("keydown", ({ target, key }) => {
    const next = { ArrowLeft: target.previousElementSibling, ArrowRight: target.nextElementSibling }[key];
    if (target.dataset?.open && next) {
      next.focus();
      next.click();
    }
  });

  // Dash loads its sliders late and gives their handles no name.
  const naming = new MutationObserver(() => {
    for (const handle of all(".field [role=slider]")) {
      handle.setAttribute("aria-label", handle.closest(".field").dataset.label);
    }
  });

  return {
    read, tidy,
    start: () => all(".track").forEach((track) => naming.observe(track, { childList: true, subtree: true })),
    edited({ key, kind }, value) {
      if (!address.page() || showing.get(`${key} ${kind}`) === value) return;
      showing.set(`${key} ${kind}`, value);
      const text = kind === "choice" ? value : read(String(value), fieldOf(key));
      if (text !== null) change(key, text);
    },
    dragged({ key }, value) {
      if (value !== showing.get(`${key} slider`) && fieldOf(key).querySelector(".track:focus-within")) {
        display(key, "entry", String(tidy(value, 6)));
      }
    },
  };
})();
