export { InputError } from "@chromacell/text";
