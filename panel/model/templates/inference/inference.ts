import { ENTRY_WEIGHT, MAX_SHAPES_WEIGHT } from '../limits.ts';
import type { TemplatePool } from '../template-pool.ts';
import type { FoundTemplate, Match } from '../types.ts';
import { type Cluster, Family, widest } from './family.ts';
import type { Pattern } from './generalise.ts';
import { cut, gapsOf, isValue, readTokens, type Slot, slotsOf } from './shape.ts';

export interface Site {
  readonly key: string;
  lastShape: undefined;
}

/** What the objects for one token cost. */
const SLOT_WEIGHT = 40;

function partsOf(pattern: Pattern, gaps: readonly string[]): string[] {
  const parts = [gaps[0] as string];
  for (const [index, slot] of pattern.entries()) {
    if (isValue(slot)) parts.push('');
    parts[parts.length - 1] += slot.text + gaps[index + 1];
  }
  return parts;
}

/** Guesses templates from text alone: masks what looks like data, then what varies among the messages of a site. */
export class Inference {
  private readonly families = new Map<string, Family>();
  private readonly shapes = new Map<string, Cluster>();
  private weight = 0;

  constructor(
    private readonly pool: TemplatePool,
    private readonly onStale: (template: FoundTemplate) => void,
  ) {}

  infer(name: string, message: string, site: Site): Match {
    const tokens = readTokens(message);
    const masked = cut(message, tokens.filter(isValue));
    const gaps = gapsOf(message, tokens);
    const slots = slotsOf(message, tokens);
    const cluster =
      masked.parts.length === tokens.filter(isValue).length + 1
        ? this.clusterOf(JSON.stringify([name, site.key, gaps]), gaps, slots)
        : undefined;
    if (!cluster) return { template: this.pool.intern('inferred', masked.parts, masked.labels), values: masked.values };
    const { template, pattern } = widest(cluster);
    return {
      template,
      values: tokens
        .filter((_, index) => isValue(pattern[index] as Slot))
        .map(({ start, end }) => message.slice(start, end)),
    };
  }

  private clusterOf(familyKey: string, gaps: readonly string[], pattern: Pattern): Cluster | undefined {
    const key = familyKey + JSON.stringify(pattern.map((slot) => (isValue(slot) ? 0 : slot.text)));
    const known = this.shapes.get(key) ?? this.families.get(familyKey)?.covering(pattern);
    if (known || this.weight >= MAX_SHAPES_WEIGHT) return known;

    this.weight += ENTRY_WEIGHT + key.length + pattern.length * SLOT_WEIGHT;
    const cluster = this.familyOf(familyKey, gaps).add(pattern);
    this.shapes.set(key, cluster);
    return cluster;
  }

  private familyOf(key: string, gaps: readonly string[]): Family {
    let family = this.families.get(key);
    if (!family) {
      const templateOf = (pattern: Pattern): FoundTemplate =>
        this.pool.intern(
          'inferred',
          partsOf(pattern, gaps),
          pattern.filter(isValue).map(({ label }) => label),
        );
      family = new Family(templateOf, this.onStale);
      this.families.set(key, family);
    }
    return family;
  }
}
