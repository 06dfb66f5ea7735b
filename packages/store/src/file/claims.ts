// A process loses its lock on a file when it closes any descriptor of it, and its own locks never conflict.
// So within a process, writers and readers of one file must keep out of each other's way by themselves.
const claims = new Map<string, { readonly mode: "read" | "write"; count: number }>();

export function isWrittenHere(path: string): boolean {
  return claims.get(path)?.mode === "write";
}

/** Claims a file for this process. Gives the function that ends the claim, or undefined if it conflicts. */
export function claim(path: string, mode: "read" | "write"): (() => void) | undefined {
  const held = claims.get(path) ?? { mode, count: 0 };
  if (held.count > 0 && (mode === "write" || held.mode === "write")) return undefined;
  held.count++;
  claims.set(path, held);
  return () => {
    if (--held.count === 0) claims.delete(path);
  };
}

/** How long to wait out a brief holder, such as a query, or a run that is just starting or ending. */
export const PATIENCE_MS = 5000;
export const RETRY_MS = 100;
