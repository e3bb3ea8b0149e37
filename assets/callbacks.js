// The client-side callbacks that pages/shared/site.py connects.
(() => {
  // The ids and new values of the components that fired the running callback.
  const triggers = () =>
    dash_clientside.callback_context.triggered
      .filter(({ prop_id, value }) => prop_id.startsWith("{") && value != null)
      .map(({ prop_id, value }) => [JSON.parse(prop_id.slice(0, prop_id.lastIndexOf("."))), value]);

  window.dash_clientside = {
    ...window.dash_clientside,
    wagelab: {
      start(page) {
        document.title = `${page.title} · wagelab`;
        wagelab.charts.start();
        wagelab.controls.start();
        wagelab.address.start(page);
        return true;
      },
      edited() {
        triggers().forEach(([id, value]) => wagelab.controls.edited(id, value));
      },
      dragged() {
        triggers().forEach(([id, value]) => wagelab.controls.dragged(id, value));
      },
      answered() {
        triggers().forEach(([id, value]) => wagelab.views.answered(id.view, value));
      },
    },
  };
})();
