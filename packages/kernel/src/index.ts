export { Arena } from "./arena.ts";
export { type Address, addressOf, type Column, type Contents, Kernel } from "./kernel.ts";
