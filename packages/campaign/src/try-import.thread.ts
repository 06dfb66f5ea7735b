// Imports a scheme module and says that the import ended. Its parent learns of an error by importing the module itself.
import { parentPort, workerData } from "node:worker_threads";
import { addLibraryFallback } from "./library-fallback.ts";

const { url, importsLibrary }: { url: string; importsLibrary: boolean } = workerData;
if (importsLibrary) addLibraryFallback();
process.once("beforeExit", () => parentPort?.postMessage("stuck"));
// One more turn lets a main() that the module started without waiting for it reach its process.exit.
const end = (): unknown => setImmediate(() => parentPort?.postMessage("ended"));
import(url).then(end, end);
