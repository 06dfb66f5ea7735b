/** Code that comes from V8's cache cannot call `import`, so the bundle keeps this in a file that Node loads itself. */
export function importModule(url: string): Promise<{ readonly default?: unknown }> {
  return import(url);
}
