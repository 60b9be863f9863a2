import browser from 'webextension-polyfill';

/** Incognito has a service worker of its own, which shares the registered scripts and session storage with the other. */
export const isIncognito = browser.extension.inIncognitoContext === true;

/** A name that the other service worker does not use. */
export const ownName = (name: string): string => (isIncognito ? `${name}-incognito` : name);
