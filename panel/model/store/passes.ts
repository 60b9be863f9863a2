// The runs that did not fail, kept as groups that are never listed: a route's with the key of its failures' group, and
// a capture's under its id.
import { keepNewest } from '../../../runtime/wire/keep-newest.ts';
import { captureIdOf, passesName } from '../probes/captured.ts';
import { PASS_GROUP_COUNT, PASS_RETENTION } from '../requests/limits.ts';
import { Group, groupKey } from './group.ts';
import { enforceRetention } from './retention.ts';
import type { Provenance, Row } from './row.ts';

export class Passes {
  /** The least recently used first. */
  readonly #groups = new Map<string, Group>();
  #rowCount = 0;
  #valueBytes = 0;

  of(group: Group): Group | undefined {
    const capture = captureIdOf(group);
    return this.#groups.get(
      capture === undefined ? group.key : groupKey(passesName(capture), { parts: [''], keys: [] }, undefined),
    );
  }

  add(row: Row): Group {
    const { name, template } = row.provenance;
    const key = groupKey(name, template, undefined);
    const group = this.#groups.get(key) ?? new Group(name, template);
    this.#groups.delete(key);
    this.#groups.set(key, group);
    keepNewest(this.#groups, PASS_GROUP_COUNT);
    this.#valueBytes -= group.weight;
    group.push(row);
    this.#valueBytes += group.weight;
    if (++this.#rowCount > PASS_RETENTION.occurrences || this.#valueBytes > PASS_RETENTION.valueBytes) this.#evict();
    return group;
  }

  /** Takes apart the groups that may be wrong now. What they had evicted follows their last row. */
  regroup(isStale: (provenance: Provenance) => boolean, placeAgain: (row: Row) => Row): void {
    const stale = [...this.#groups.values()].filter((group) => isStale(group.bestProvenance));
    for (const { key, length, weight } of stale) {
      this.#groups.delete(key);
      this.#rowCount -= length;
      this.#valueBytes -= weight;
    }
    for (const group of stale) {
      let heir: Group | undefined;
      for (let index = 0; index < group.length; index++) heir = this.add(placeAgain(group.row(index)));
      heir?.addEvicted('error', group.evictedCount);
    }
  }

  #evict(): void {
    const totals = enforceRetention([...this.#groups.values()], PASS_RETENTION);
    this.#rowCount = totals.occurrences;
    this.#valueBytes = Math.min(totals.valueBytes, PASS_RETENTION.valueBytes * 0.99);
  }
}
