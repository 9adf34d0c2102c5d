// The pages can be read without this. It adds local times, the slider, seeking in a video, and following a run.

const FOLLOW_MS = 1500;

/** @param {ParentNode} root */
function showLocalTimes(root) {
  const format = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  root.querySelectorAll('time').forEach((time) => {
    time.textContent = format.format(new Date(time.dateTime));
  });
}

/** @param {HTMLElement} main */
function showLogEnds(main) {
  main.querySelectorAll('.log').forEach((log) => log.scrollTo(0, log.scrollHeight));
}

/**
 * Asks for the page again while it says that it may change. Whoever is typing or selecting in it is not disturbed.
 * @param {string | undefined} shown what the server last sent
 * @param {string} [version] that answer's ETag
 */
async function follow(shown, version = '') {
  const main = document.querySelector('main[data-live]');
  if (!main) return;
  try {
    const busy = document.hidden || document.activeElement?.closest('form') || !getSelection()?.isCollapsed;
    const answer = busy ? null : await fetch(location.href, { headers: { 'If-None-Match': version } });
    version = answer?.headers.get('ETag') ?? version;
    const text = (await answer?.text()) ?? '';
    const page = new DOMParser().parseFromString(text, 'text/html');
    const fresh = page.querySelector('main');
    if (fresh && fresh.innerHTML !== shown) {
      shown = fresh.innerHTML;
      const controls = (/** @type {ParentNode} */ root) => [...root.querySelectorAll('a, summary, [tabindex]')];
      const focused = controls(main).indexOf(document.activeElement);
      main.replaceWith(fresh);
      document.title = page.title;
      controls(fresh)[focused]?.focus({ preventScroll: true });
      showLocalTimes(fresh);
      showLogEnds(fresh);
    }
  } catch {
    // The server may be back at the next try.
  }
  setTimeout(follow, FOLLOW_MS, shown, version);
}

document.addEventListener('input', ({ target }) => {
  target.closest('.slider')?.nextElementSibling.style.setProperty('--at', `${target.value}%`);
});

document.addEventListener('click', ({ target }) => {
  const entry = target.closest('[data-at]');
  const video = entry?.closest('.film').querySelector('video');
  if (video) video.currentTime = Number(entry.dataset.at) / 1000;
});

document.addEventListener('timeupdate', ({ target }) => {
  const entries = [...target.closest('.film').querySelectorAll('[data-at]')];
  const current = entries.findLast((entry) => Number(entry.dataset.at) <= target.currentTime * 1000 + 1);
  entries.forEach((entry) => entry.setAttribute('aria-current', String(entry === current)));
}, true);

setTimeout(follow, FOLLOW_MS, document.querySelector('main')?.innerHTML);
showLocalTimes(document);
