// Writes the TypeScript side of a compiled kernel: its constants, the types of its functions, and a class for each record.
import { CommonFlags, ElementKind } from "assemblyscript";

const ARRAYS = { u8: "Uint8Array", i32: "Int32Array", f32: "Float32Array", f64: "Float64Array" };
const VIEWS = { bool: "Uint8", u8: "Uint8", i32: "Int32", u32: "Uint32", f32: "Float32", f64: "Float64" };

/** How a type of the kernel crosses to TypeScript. Vectors and 64-bit integers cannot, and give nothing. */
function crossing(type) {
  const pointee = type.getClass();
  if (pointee?.prototype.name === "Column") return { array: ARRAYS[pointee.typeArguments[0]] };
  if (pointee) return { record: pointee };
  return { view: VIEWS[type] ?? { usize: "Uint32" }[type] };
}

function parameterType(type) {
  const { array, record, view } = crossing(type);
  if (array || record) return `Address<${array ?? JSON.stringify(record.name)}>`;
  return { void: "void", bool: "boolean" }[type] ?? (view && "number");
}

function signatureOf(name, { signature, prototype }) {
  const [result, ...types] = [signature.returnType, ...signature.parameterTypes].map(parameterType);
  if ([result, ...types].includes(undefined)) return undefined;
  const names = prototype.functionTypeNode.parameters.map((parameter) => parameter.name.text);
  // WebAssembly takes true and false, but gives 1 and 0.
  return `${name}(${names.map((name, i) => `${name}: ${types[i]}`).join(", ")}): ${result.replace("boolean", "0 | 1")};`;
}

const fieldsOf = (record) =>
  [...(record.members?.values() ?? [])]
    .filter((member) => member.kind === ElementKind.PropertyPrototype && member.instance?.isField)
    .map(({ name, instance, fieldDeclaration }) => ({
      name,
      type: instance.type,
      at: `this.address + ${instance.memoryOffset}`,
      isOptional: Boolean(fieldDeclaration.initializer),
      ...crossing(instance.type),
    }))
    .filter(({ array, record, view }) => array || record || view);

function numberField({ name, type, at, view, isOptional }) {
  const isFlag = `${type}` === "bool";
  const order = view === "Uint8" ? "" : ", true";
  const shown = isFlag ? "boolean" : "number";
  return {
    given: shown,
    start: `${isOptional ? `if (init.${name} !== undefined) ` : ""}this.${name} = init.${name};`,
    members: `get ${name}(): ${shown} { return this.#view.get${view}(${at}${order})${isFlag ? " !== 0" : ""}; }
  set ${name}(value: ${shown}) { this.#view.set${view}(${at}, ${isFlag ? "Number(value)" : "value"}${order}); }`,
  };
}

function pointerField({ name, at, array, record, isOptional }) {
  const shown = `${array ?? record.name}${isOptional ? " | undefined" : ""}`;
  const value = array ? `arena.column(${array}, init.${name})` : `init.${name}`;
  const address = `value${isOptional ? "?" : ""}.${array ? "byteOffset" : "address"}${isOptional ? " ?? 0" : ""}`;
  return {
    given: array ? "Contents" : record.name,
    start: `${isOptional ? `if (init.${name} !== undefined) ` : ""}this.${name} = ${value};`,
    members: `#${name}${isOptional ? "" : "!"}: ${shown};
  get ${name}(): ${shown} { return this.#${name}; }
  set ${name}(value: ${shown}) { this.#${name} = value; this.#view.setUint32(${at}, ${address}, true); }`,
  };
}

function classOf(record) {
  const fields = fieldsOf(record).map((field) => ({
    ...field,
    ...(field.view ? numberField : pointerField)(field),
  }));
  const init = fields.map(({ name, isOptional, given }) => `${name}${isOptional ? "?" : ""}: ${given}`);
  const when = (text) => (fields.length > 0 ? text : "");
  return `export class ${record.name} {
  readonly address: Address<"${record.name}">;
  ${when("readonly #view: DataView;")}
  constructor(arena: Arena${when(`, init: { ${init.join("; ")} }`)}) {
    this.address = arena.take(${record.nextMemoryOffset}) as Address<"${record.name}">;
    ${when("this.#view = arena.view;")}
    ${fields.map(({ start }) => start).join("\n    ")}
  }
  ${fields.map(({ members }) => members).join("\n  ")}
}`;
}

/** The declarations for a program's exports, whose instance gives the constants, and the functions that TypeScript can call. */
export function bindingsOf(program, exports) {
  const functions = new Map();
  const constants = [];
  const records = new Set();
  const addRecord = (record) => {
    if (!record || records.has(record)) return;
    records.add(record);
    for (const field of fieldsOf(record)) addRecord(field.record);
  };
  for (const element of [...program.instancesByName.values(), ...program.elementsByName.values()]) {
    const { name, kind, signature } = element;
    if (!(name in exports) || !element.is(CommonFlags.ModuleExport)) continue;
    if (kind === ElementKind.Global && typeof exports[name].value === "number")
      constants.push(`export const ${name} = ${exports[name].value};`);
    const line = kind === ElementKind.Function && signatureOf(name, element);
    if (!line) continue;
    functions.set(name, line);
    for (const type of signature.parameterTypes) addRecord(crossing(type).record);
  }
  const types = `export interface Functions {\n  ${[...functions.values()].join("\n  ")}\n}`;
  return { text: [...constants, types, ...[...records].map(classOf)].join("\n"), callable: functions };
}
