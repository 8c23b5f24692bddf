/**
 * The query string of the address, which holds a page's choices.
 *
 * It is written without Next's router. The router takes each change for a navigation: it drops any page that is on
 * its way, and later writes its own copy of the address over whatever has been chosen since.
 */

/** Browsers refuse a flood of writes: Safari those past 100 in 30 s. A burst is written at once, and the rest paced. */
const BURST = 20;
const PACE_MS = 400;

const listeners = new Set<() => void>();
let isWatching = false;
/** When the writes so far would have ended, had each been paced. */
let pacedUntil = 0;
let heldBack: { search: string; timer: ReturnType<typeof setTimeout> } | undefined;

export function currentSearch(): string {
  return heldBack?.search ?? location.search;
}

export function setSearch(search: string): void {
  if (search === currentSearch()) return;
  const waitMs = pacedUntil - BURST * PACE_MS - performance.now();
  if (heldBack) heldBack.search = search;
  else if (waitMs > 0) heldBack = { search, timer: setTimeout(writeHeldBack, waitMs) };
  else write(search);
  announce();
}

/** Calls back after a choice, a link, or Back. It gives the function that stops it. */
export function watchAddress(listener: () => void): () => void {
  if (!isWatching) watchHistory();
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function write(search: string): void {
  pacedUntil = Math.max(pacedUntil, performance.now()) + PACE_MS;
  // The router wraps the method on `history` itself, so the browser's own is called.
  History.prototype.replaceState.call(history, history.state, "", location.pathname + search + location.hash);
}

function writeHeldBack(): void {
  if (heldBack) write(heldBack.search);
  dropHeldBack();
}

function dropHeldBack(): void {
  clearTimeout(heldBack?.timer);
  heldBack = undefined;
}

function announce(): void {
  for (const listener of listeners) listener();
}

function watchHistory(): void {
  isWatching = true;
  const onNavigation = (): void => {
    dropHeldBack();
    // The router writes in the middle of React's commit, when no update may start.
    queueMicrotask(announce);
  };
  addEventListener("popstate", onNavigation);
  // No event tells of the router's writes in every browser.
  for (const method of ["pushState", "replaceState"] as const) {
    const original = history[method].bind(history);
    history[method] = (...given) => {
      original(...given);
      onNavigation();
    };
  }
  // A click ends the drag of a slider, and comes before a link is followed.
  addEventListener("click", writeHeldBack, { capture: true });
}
