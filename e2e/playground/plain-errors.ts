// Code that never heard of Errorgram. The panel finds these templates by reading this file.
import { pick, random, repeat, send } from './shop.ts';

function checkResponse({ request, response }) {
  if (response.status >= 400) {
    throw new Error(`${request.method} ${request.url} failed with ${response.status} after ${response.elapsed} ms`);
  }
}

function invariant(condition: boolean, message: string): void {
  if (!condition) throw new Error(`Invariant failed: ${message}`);
}

function logged(action: () => void): void {
  try {
    action();
  } catch (error) {
    console.error(error);
  }
}

export const plainErrors = {
  'Sync orders': () => repeat(1000, () => logged(() => checkResponse(send()))),
  'Check stock': () =>
    repeat(120, () => {
      const product = { name: pick(['green tea', 'green tea', 'oat milk', 'rye bread']), stock: 0 };
      logged(() => invariant(product.stock > 0, `${product.name} is out of stock`));
    }),
  'Show reviews': () =>
    repeat(40, () =>
      setTimeout(() => document.querySelector('#reviews')[pick(['innerText', 'innerText', 'dataset'])].length),
    ),
  'Parse the price list': () => repeat(12, () => logged(() => JSON.parse(pick(['{"tea": 3,}', '{"milk": 2, }'])))),
  'Scroll the catalogue': () =>
    repeat(300, () => {
      const duration = 17 + 120 * random() ** 3;
      console.warn(`Slow frame: ${duration.toFixed(1)} ms`);
    }),
};
