const DEFAULT_PORTS: Record<string, string> = { 'http:': '80', 'https:': '443' };

/** The pattern for exactly this origin. A pattern with no port would match every port. */
export function matchPatternFor(origin: string): string | undefined {
  if (origin === 'file://') return 'file:///*';
  if (!URL.canParse(origin)) return undefined;
  const { protocol, hostname, port } = new URL(origin);
  const defaultPort = DEFAULT_PORTS[protocol];
  return defaultPort && !hostname.includes('*') ? `${protocol}//${hostname}:${port || defaultPort}/*` : undefined;
}
