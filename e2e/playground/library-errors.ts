import 'errorgram/polyfill';
import { Fail, note, q, X } from 'errorgram/assert';
import { pick, repeat, send } from './shop.ts';

export const libraryErrors = {
  'Refresh the cart 5,000 times': () =>
    repeat(5000, () => {
      const { request, response } = send();
      setTimeout(() => {
        throw Error.new`Received a ${response.status} response from ${request.url}`;
      });
    }),
  'Check out': () =>
    repeat(200, () => {
      const detail = { code: pick([400, 400, 402, 409]), request: send().request };
      console.error(new Error('Checkout was refused with $code', { detail }));
    }),
  'Pay by card': () => {
    try {
      Fail`Card ${pick(['4000 0002', '4000 0069'])} was declined by ${q('the bank')}`;
    } catch (error) {
      note(error, X`while paying ${q(12.5)} for ${{ items: 3 }}`);
      throw error;
    }
  },
  'Load suggestions (caught)': () => {
    try {
      throw RangeError.new`No suggestions for ${{ query: 'tea', page: 9 }}`;
    } catch {
      // The shop does without.
    }
  },
};
