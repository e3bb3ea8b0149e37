// The client-side callback that pages/shared/site.py connects.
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
  },
};
