// The client-side callbacks that pages/shared/site.py connects.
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
    answered(answers) {
      answers.filter(Boolean).forEach(wagelab.views.answered);
    },
  },
};
