// Rewrites the *-loops.ts files as one AssemblyScript program, and lists how each compiled function's arguments cross over.
import ts from "typescript";

const ARRAYS = {
  Uint8Array: ["u8", "i32"],
  Uint16Array: ["u16", "i32"],
  Uint32Array: ["i32", "i32"],
  Int32Array: ["i32", "i32"],
  Float32Array: ["f32", "f64"],
  Float64Array: ["f64", "f64"],
};

/** AssemblyScript's own arrays give narrow types, whose sums wrap or round where JavaScript's would not. */
const arrayClass = ([name, [stored, read]]) => `@unmanaged class ${name} {
  @inline get length(): i32 { return load<i32>(changetype<usize>(this) - 8); }
  @inline at(at: i32): usize { return changetype<usize>(this) + (at << alignof<${stored}>()); }
  @inline @operator("[]") get(at: i32): ${read} { return load<${stored}>(this.at(at)); }
  @inline @operator("[]=") put(at: i32, value: ${read}): void { store<${stored}>(this.at(at), ${stored}(value)); }
  set(other: ${name}): void { memory.copy(this.at(0), other.at(0), other.length << alignof<${stored}>()); }
  fill(value: ${read}): void {
    if (value == 0) memory.fill(this.at(0), 0, this.length << alignof<${stored}>());
    else for (let at = 0; at < this.length; at++) this.put(at, value);
  }
}`;

const PRELUDE = `type Int = i32;
type Readonly<T> = T;
@inline function Number(truth: bool): i32 { return i32(truth); }
namespace Math {
  @inline export function imul(a: i32, b: i32): i32 { return a * b; }
  @inline export function min(a: f64, b: f64): f64 { return f64.min(a, b); }
  @inline export function max(a: f64, b: f64): f64 { return f64.max(a, b); }
}
${Object.entries(ARRAYS).map(arrayClass).join("\n")}`;

const isCompiled = (node) => node.getFullText().slice(0, node.getLeadingTriviaWidth()).includes("@compiled");

/** Spells out the three things that AssemblyScript lacks or does otherwise: destructuring, `| 0` and division. */
function rewrite(node) {
  if (ts.isVariableDeclaration(node) && ts.isObjectBindingPattern(node.name)) {
    const owner = rewrite(node.initializer);
    return node.name.elements.map((field) => `${field.getText()} = ${owner}.${field.getText()}`).join(", ");
  }
  if (ts.isBinaryExpression(node)) {
    const operator = node.operatorToken.getText();
    if (operator === "|" && node.right.getText() === "0") return `i32(${rewrite(node.left)})`;
    if (operator === "/") return `(f64(${rewrite(node.left)}) / f64(${rewrite(node.right)}))`;
  }
  const { text } = node.getSourceFile();
  let [result, at] = ["", node.getStart()];
  node.forEachChild((child) => {
    result += text.slice(at, child.getStart()) + rewrite(child);
    at = child.end;
  });
  return result + text.slice(at, node.end);
}

function wordsIn(node, words = new Set()) {
  if (ts.isIdentifier(node)) words.add(node.text);
  node.forEachChild((child) => void wordsIn(child, words));
  return words;
}

class Loops {
  constructor(sources) {
    this.statements = [...sources].flatMap(([file, text]) =>
      ts
        .createSourceFile(file, text, ts.ScriptTarget.Latest, true)
        .statements.filter((node) => !ts.isImportDeclaration(node)),
    );
    this.named = new Map(this.statements.filter(({ name }) => name).map((node) => [node.name.text, node]));
  }

  parentOf(structure) {
    return this.named.get(structure.heritageClauses?.[0].types[0].getText());
  }

  fieldsOf(structure) {
    const parent = this.parentOf(structure);
    return [...(parent ? this.fieldsOf(parent) : []), ...structure.members];
  }

  /** A structure lies in memory as one double for each field, whether that is a number or an address. */
  classOf(structure) {
    const parent = this.parentOf(structure);
    const first = parent ? this.fieldsOf(parent).length : 0;
    const getters = structure.members.map((field, at) => {
      const [type, stored] = [
        field.type.getText(),
        `load<f64>(changetype<usize>(this), ${8 * (first + at)})`,
      ];
      const simple = { number: stored, Int: `i32(${stored})`, boolean: `${stored} != 0` }[type];
      const value = simple ?? `changetype<${type}>(i32(${stored}))`;
      return `@inline get ${field.name.text}(): ${type} { return ${value}; }`;
    });
    const heading = `@unmanaged class ${structure.name.text}${parent ? ` extends ${parent.name.text}` : ""}`;
    return `${heading} {\n${getters.join("\n")}\n}`;
  }

  /** Every name that a function and those that it calls mention. A field that is not among them is not copied. */
  wordsReachedBy(loop) {
    const words = wordsIn(loop.body);
    for (const word of words) if (this.named.get(word)?.body) wordsIn(this.named.get(word).body, words);
    return words;
  }

  shapeOf(type, words) {
    if (["Int", "boolean", "number"].includes(type)) return "number";
    if (type in ARRAYS) return "written";
    if (/^Readonly<(\w+)>$/.exec(type)?.[1] in ARRAYS) return "array";
    const structure = this.named.get(type);
    if (!structure?.members) throw new Error(`A compiled loop cannot take a ${type}.`);
    return this.fieldsOf(structure).map(({ name, type: own }) => [
      name.text,
      words.has(name.text) ? this.shapeOf(own.getText(), words) : "unused",
    ]);
  }

  translate(node) {
    if (ts.isInterfaceDeclaration(node)) return this.classOf(node);
    return isCompiled(node) ? rewrite(node) : rewrite(node).replace(/^export /, "");
  }
}

/** `sources` maps each file's path to its text. */
export function translateLoops(sources) {
  const loops = new Loops(sources);
  const entries = loops.statements.filter(isCompiled).map((loop) => ({
    file: loop.getSourceFile().fileName,
    name: loop.name.text,
    shapes: loop.parameters.map(({ type }) => loops.shapeOf(type.getText(), loops.wordsReachedBy(loop))),
  }));
  return { program: [PRELUDE, ...loops.statements.map((node) => loops.translate(node))].join("\n"), entries };
}
