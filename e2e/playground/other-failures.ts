import { pick, random, repeat, send, User } from './shop.ts';

export const consoleCalls = {
  'Apply coupons': () =>
    repeat(60, () =>
      console.warn('Coupon %s expired %d days ago', pick(['SPRING', 'WELCOME']), Math.ceil(random() * 90)),
    ),
  'Sign in': () =>
    repeat(30, () =>
      console.error('Sign-in failed', { code: pick(['expired', 'expired', 'locked']), user: new User() }),
    ),
  'Add up the cart': () => console.assert(0.1 + 0.2 === 0.3, 'The total is off by', 0.1 + 0.2 - 0.3),
  'Draw the cart': () =>
    console.error(
      'Cannot draw',
      document.querySelector('#cart'),
      new Map([['tea', new Set([1, 2])]]),
      new Uint8Array(500),
    ),
  'Track a view (needs log, info and debug on)': () => console.log('Viewed product %d', Math.ceil(random() * 60)),
};

export const rejections = {
  'Save the cart': async () => {
    const attempts = [
      new TypeError('Failed to fetch'),
      new DOMException('The quota has been exceeded.', 'QuotaExceededError'),
    ];
    throw new Error('Could not save the cart', { cause: new AggregateError(attempts, 'No storage works') });
  },
  'Upload a photo': () => Promise.reject({ code: 7, message: 'quota', request: send().request }),
  'Retry later': () => {
    const attempt = Promise.reject(new Error('The first attempt timed out'));
    setTimeout(() => attempt.catch(() => {}), 1000);
  },
};
