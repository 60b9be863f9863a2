import type { SourceTemplate, StackAnalysis, StackFrame } from '../templates/types.ts';
import { describeFrame, type FrameSource } from './frames.ts';
import { type Library, type Loaded, resolveUrl } from './library.ts';
import { MAX_IMPORTS, MAX_MESSAGE_FRAMES } from './limits.ts';
import type { OriginalName } from './messages/labels.ts';
import { templatesAt } from './messages/templates.ts';
import type { ModuleLookup } from './messages/tracer.ts';
import { reasonOf, unanalysed } from './problems.ts';
import type { Script } from './script.ts';
import type { SourceMap } from './source-map.ts';
import { parseStack } from './stack.ts';
import type { ScriptText } from './syntax/code.ts';
import { readFrame } from './syntax/frame.ts';

/** The work on one stack. */
class Analysis {
  readonly problems = new Set<string>();
  private readonly maps = new Map<ScriptText, SourceMap | undefined>();
  private readonly modules = new Map<string, Script | undefined>();

  constructor(private readonly library: Library) {}

  async readSource({ generated }: StackFrame, index: number): Promise<FrameSource | undefined> {
    if (!generated || generated.url.startsWith('chrome-extension:')) return undefined;
    const resource = this.take(await this.library.resource(generated.url));
    const spot = resource?.spotAt(generated);
    if (resource && !spot)
      this.problems.add(`${generated.url} has no code at line ${generated.line}. It may have changed.`);
    if (!spot) return undefined;

    const map = await this.mapOf(spot.script);
    // Further up, syntax is needed only to look up the function's name in a map.
    const code = index < MAX_MESSAGE_FRAMES || map ? spot.script.codeAt(spot.offset) : undefined;
    if (index < MAX_MESSAGE_FRAMES && !spot.script.code) {
      this.problems.add(`${generated.url} is too large or could not be parsed, so its variables were not followed.`);
    }
    return { spot, map, syntax: code && readFrame(code, spot.offset) };
  }

  /** Tracing cannot wait for a module, so it notes the ones it misses and runs again when they are here. */
  async findTemplates(sources: readonly (FrameSource | undefined)[]): Promise<SourceTemplate[]> {
    const missing = new Set<string>();
    const findModule: ModuleLookup = (specifier, importer) => {
      const url = /^(?:\.{0,2}\/|https?:)/.test(specifier) ? resolveUrl(specifier, importer.script.url) : undefined;
      if (url && !this.modules.has(url) && this.modules.size + missing.size < MAX_IMPORTS) missing.add(url);
      return url ? this.modules.get(url)?.code : undefined;
    };
    const originalName: OriginalName = ({ script }, offset) =>
      this.maps.get(script)?.originalName(script.lines.placeOf(offset));

    const templates = templatesAt(
      sources.map((source) => source?.syntax),
      findModule,
      originalName,
    );
    if (missing.size === 0) return templates;
    await Promise.all([...missing].map((url) => this.loadModule(url)));
    return this.findTemplates(sources);
  }

  private async loadModule(url: string): Promise<void> {
    const script = (await this.library.resource(url)).value?.scripts[0];
    this.modules.set(url, script);
    if (script) await this.mapOf(script);
  }

  private async mapOf(script: Script): Promise<SourceMap | undefined> {
    const map = this.take(await this.library.map(script));
    this.maps.set(script, map);
    return map;
  }

  private take<Value>(loaded: Loaded<Value> | undefined): Value | undefined {
    if (loaded?.problem) this.problems.add(loaded.problem);
    return loaded?.value;
  }
}

/** Maps a stack's frames and finds the templates that the code there could produce. Never rejects. */
export async function analyseStack(stack: string, library: Library): Promise<StackAnalysis> {
  try {
    const analysis = new Analysis(library);
    const frames = parseStack(stack);
    const sources = await Promise.all(frames.map((frame, index) => analysis.readSource(frame, index)));
    // An error from `new Promise` or `JSON.parse` starts with native frames. The page's code begins after them.
    const first = Math.max(
      0,
      frames.findIndex((frame) => frame.generated),
    );
    return {
      templates: await analysis.findTemplates(sources.slice(first, MAX_MESSAGE_FRAMES)).catch((error) => {
        analysis.problems.add(`The code that makes the message could not be followed: ${reasonOf(error)}.`);
        return [];
      }),
      frames: frames.map((frame, index) => describeFrame(frame, sources[index])),
      problems: [...analysis.problems],
    };
  } catch (error) {
    return unanalysed(stack, error);
  }
}
