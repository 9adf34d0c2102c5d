// Functions that run inside a page. Each takes and returns what JSON can hold.

/** @typedef {{x: number, y: number, width: number, height: number}} Box */

/** @param {Element} element @returns {Box} from the page's top left */
function boxOf(element) {
  const box = element.getBoundingClientRect();
  const [x, y] = [Math.floor(box.left + scrollX), Math.floor(box.top + scrollY)];
  return { x, y, width: Math.ceil(box.right + scrollX) - x, height: Math.ceil(box.bottom + scrollY) - y };
}

/** @param {Element} element @returns {string} a short selector, with the start of its text */
function nameOf(element) {
  const own = (part) => part.localName + (part.id ? `#${part.id}` : [...part.classList].slice(0, 2).map((name) => `.${name}`).join(''));
  const anchor = element.id ? null : element.parentElement?.closest('[id]');
  const text = (element.getAttribute('aria-label') ?? element.getAttribute('alt') ?? element.innerText ?? '').replace(/\s+/g, ' ').trim();
  return `${anchor ? `#${anchor.id} ` : ''}${own(element)}${text ? ` "${text.slice(0, 40)}"` : ''}`;
}

/** @param {ParentNode} root @returns {Element[]} those that take up room, in shadow trees too */
function shown(root) {
  return [...root.querySelectorAll('*')]
    .flatMap((element) => [element, ...(element.shadowRoot ? shown(element.shadowRoot) : [])])
    .filter((element) => element.getClientRects().length > 0 && getComputedStyle(element).visibility !== 'hidden');
}

/** Stops what the clock does not drive, and loads what waits to be scrolled to. @returns {boolean} whether all has loaded */
function freeze() {
  document.querySelectorAll('[loading=lazy]').forEach((element) => element.setAttribute('loading', 'eager'));
  // The badge of Next.js's development server shows its state, and is no part of the app.
  document.querySelectorAll('nextjs-portal').forEach((badge) => badge.style.setProperty('display', 'none', 'important'));
  document.querySelectorAll('video').forEach((video) => {
    video.pause();
    if (video.currentTime > 0) video.currentTime = 0;
  });
  document.querySelectorAll('svg').forEach((svg) => {
    svg.pauseAnimations();
    svg.setCurrentTime(0);
  });
  return document.fonts.status === 'loaded' && [...document.images].every((image) => image.complete);
}

/** @returns {{x: number, y: number}} where in the page the window is */
function scrolled() {
  return { x: Math.round(scrollX), y: Math.round(scrollY) };
}

/** @param {Box[]} regions @returns {string[][]} for each, the elements that fit it best */
function elementsUnder(regions) {
  const boxes = shown(document.body ?? document.documentElement).map((element) => ({ element, box: boxOf(element) }));
  const span = (from, size, otherFrom, otherSize) => Math.max(0, Math.min(from + size, otherFrom + otherSize) - Math.max(from, otherFrom));
  return regions.map((region) => {
    const fits = boxes
      .map(({ element, box }, order) => {
        const shared = span(box.x, box.width, region.x, region.width) * span(box.y, box.height, region.y, region.height);
        return { element, order, fit: shared / (box.width * box.height + region.width * region.height - shared) };
      })
      .filter(({ fit }) => fit > 0)
      .sort((one, other) => other.fit - one.fit || other.order - one.order);
    const chosen = [];
    for (const { element, fit } of fits) {
      if (chosen.length < 3 && fit > fits[0].fit / 3 && !chosen.some((inner) => element.contains(inner))) chosen.push(element);
    }
    return chosen.length > 0 ? chosen.map(nameOf) : ['body'];
  });
}

/** @returns {string} how the page is wider than its window; empty if it is not */
function overflow() {
  const { scrollWidth, clientWidth } = document.documentElement;
  if (scrollWidth <= clientWidth + 1) return '';
  const culprit = shown(document.body).findLast((element) => boxOf(element).x + boxOf(element).width >= scrollWidth - 1);
  return `the page is ${scrollWidth} px wide in a window of ${clientWidth}${culprit ? `, because of ${nameOf(culprit)}` : ''}`;
}

/** Needs axe-core in the page. @returns {Promise<{id: string, help: string, targets: string[]}[]>} */
async function violations() {
  const { violations: found } = await window.axe.run(document, { resultTypes: ['violations'], iframes: false, preload: false });
  return found.map(({ id, help, nodes }) => ({ id, help, targets: nodes.map((node) => node.target.flat().join(' ')) }));
}

/** @returns {string[]} */
function links() {
  return [...document.querySelectorAll('a[href]:not([download])')].map((link) => link.href).filter((href) => typeof href === 'string');
}
