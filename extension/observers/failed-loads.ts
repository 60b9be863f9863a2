// DevTools knows no request from before it opened. This is all that a script can learn of them without wrapping `fetch`.
import { keepNewest } from '../../runtime/wire/keep-newest.ts';
import { bounded, hear, type Tell } from './observe.ts';

/** An element's error follows its load at once, so few loads need to be at hand. */
const RECENT_LOADS = 300;
/** Time for the load's timing, and for a policy's violation, to arrive. */
const ELEMENT_DELAY_MS = 100;
const HELD_LOADS = 1_000;

const ELEMENTS = ['img', 'link', 'script'];

function urlOf(target: unknown): string {
  if (target instanceof HTMLImageElement) return target.currentSrc;
  if (target instanceof HTMLLinkElement) return target.href;
  return target instanceof HTMLScriptElement ? target.src : '';
}

/**
 * `wasBlocked` knows the URLs that a policy refused, which are told of as violations. Gives a function to call when a
 * panel comes or goes.
 */
export function observeFailedLoads(tell: Tell, wasBlocked: (url: string) => boolean): (isWatched: boolean) => void {
  let watchedSince = Number.POSITIVE_INFINITY;
  /** An open DevTools has these. Only a later one will need them. */
  const heldBack: PerformanceResourceTiming[] = [];
  const recent = new Map<string, PerformanceResourceTiming>();

  function report({ name, initiatorType, responseStatus, startTime, duration }: PerformanceResourceTiming): void {
    // `timeOrigin` falls behind the clock while the machine sleeps.
    const startedAt = Date.now() - performance.now() + startTime;
    tell({ type: 'load', url: bounded(name), initiator: initiatorType, status: responseStatus, startedAt, duration });
  }

  new PerformanceObserver((list) => {
    for (const load of list.getEntries() as PerformanceResourceTiming[]) {
      if (load.responseStatus >= 400 && load.startTime > watchedSince) heldBack.push(load);
      else if (load.responseStatus >= 400) report(load);
      else if (ELEMENTS.includes(load.initiatorType)) keepNewest(recent.set(load.name, load), RECENT_LOADS);
    }
    heldBack.splice(0, heldBack.length - HELD_LOADS);
  }).observe({ type: 'resource', buffered: true });

  // A frame's own load is among its parent's resources.
  const [navigation] = top === self ? (performance.getEntriesByType('navigation') as PerformanceResourceTiming[]) : [];
  if (navigation && navigation.responseStatus >= 400) report(navigation);

  hear('error', ({ target, isTrusted }) => {
    const url = isTrusted ? urlOf(target) : '';
    if (url === '') return;
    setTimeout(() => {
      const load = recent.get(url);
      recent.delete(url);
      // A module that arrived also fails when one of its imports does, and that import is the news.
      const isOwnFault = load && (load.responseStatus === 0 || target instanceof HTMLImageElement);
      if (isOwnFault && !wasBlocked(url)) report(load);
    }, ELEMENT_DELAY_MS);
  });

  return (isWatched) => {
    watchedSince = isWatched ? performance.now() : Number.POSITIVE_INFINITY;
    for (const load of heldBack.splice(0)) report(load);
  };
}
