// Playwright's clock catches what a timer throws, and then logs it, or drops it if another timer threw first.
// This hands each such error to the page, as the browser's own timers do.
'use strict';

for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback']) {
  const schedule = Reflect.get(window, name);
  const report = window.reportError.bind(window);
  const evaluate = window.eval;
  /** @param {unknown} callback @param {unknown[]} rest */
  const reporting = (callback, ...rest) => {
    /** @param {unknown[]} values */
    const guarded = (...values) => {
      try {
        if (typeof callback === 'function') callback.apply(window, values);
        else evaluate(String(callback));
      } catch (error) {
        report(error);
      }
    };
    return schedule.call(window, guarded, ...rest);
  };
  Reflect.set(window, name, reporting);
}
