import modules from "node:module";

const SPECIFIER = "chromacell";

/** The library's entry point, which the bundle puts beside this code. */
const LIBRARY = new URL("./index.js", import.meta.url).href;

type Resolve = (specifier: string, context: object) => object;

/** Node 22.15 brought hooks that run in the importing thread, and later versions deprecate the older kind. */
const { registerHooks } = modules as {
  registerHooks?: (hooks: { resolve: (specifier: string, context: object, next: Resolve) => object }) => void;
};

const OLDER_HOOK = `export const resolve = (specifier, context, next) =>
  specifier === "${SPECIFIER}"
    ? Promise.resolve(next(specifier, context)).catch(() => ({ url: ${JSON.stringify(LIBRARY)}, shortCircuit: true }))
    : next(specifier, context);`;

function resolve(specifier: string, context: object, next: Resolve): object {
  try {
    return next(specifier, context);
  } catch (error) {
    if (specifier !== SPECIFIER) throw error;
    return { url: LIBRARY, shortCircuit: true };
  }
}

let isAdded = false;

/**
 * From now on, a module of this thread that imports "chromacell" and finds no copy gets the running one. Scheme
 * modules need this under a global install.
 */
export function addLibraryFallback(): void {
  if (isAdded) return;
  isAdded = true;
  if (registerHooks) registerHooks({ resolve });
  else modules.register(`data:text/javascript,${encodeURIComponent(OLDER_HOOK)}`);
}
