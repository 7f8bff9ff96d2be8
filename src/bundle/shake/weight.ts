// How much the time at which some code runs can matter, as far as its syntax shows.
import { type ESTree, forEachChild, isFunction, spanOf } from '../../syntax/ast';

export enum Weight {
  /** It only defines things, and reads nothing that can change. */
  Inert,
  /** It changes nothing, but may read what others have set. */
  Pure,
  Effects,
}

/** These do nothing beyond what their parts do. */
const HARMLESS =
  /^(Program|EmptyStatement|VariableDeclaration|Literal|Template(Literal|Element)|(Array|Object|Binary|Logical|Conditional|Chain)Expression|Class(Declaration|Expression|Body))$/;

const PURE_BUILT_IN = /^(new (Weak)?(Map|Set)|new RegExp|Symbol(\.for)?|Object\.create)\(/;
const PURE_ANNOTATION = /[#@]__PURE__\s*\*\/\s*$/;

function isPureCall(node: ESTree.Node, text: string): boolean {
  const { start } = spanOf(node);
  return (
    PURE_BUILT_IN.test(text.slice(start, start + 20)) ||
    PURE_ANNOTATION.test(text.slice(Math.max(0, start - 20), start))
  );
}

/** `isConstant` knows the variables that are never assigned to. */
export function weigh(program: ESTree.Program, text: string, isConstant: (variable: string) => boolean): Weight {
  let weight = Weight.Inert;
  const pending: ESTree.Node[] = [program];
  for (const node of pending) {
    switch (node.type) {
      case 'Identifier':
        if (node.name !== 'undefined' && !isConstant(node.name)) weight = Weight.Pure;
        break;
      case 'MemberExpression':
        weight = Weight.Pure;
        pending.push(node.object, node.property);
        break;
      case 'CallExpression':
      case 'NewExpression':
        if (!isPureCall(node, text)) return Weight.Effects;
        weight = Weight.Pure;
        pending.push(node.callee, ...node.arguments);
        break;
      case 'VariableDeclarator':
        if (node.id.type !== 'Identifier') return Weight.Effects;
        if (node.init) pending.push(node.init);
        break;
      case 'Property':
      case 'MethodDefinition':
      case 'PropertyDefinition':
        if (node.computed && node.key) pending.push(node.key);
        // A field's value waits for an instance.
        if (node.value && (node.type !== 'PropertyDefinition' || node.static)) pending.push(node.value);
        break;
      case 'UnaryExpression':
        if (node.operator === 'delete') return Weight.Effects;
        pending.push(node.argument);
        break;
      default:
        if (HARMLESS.test(node.type)) forEachChild(node, child => pending.push(child), undefined);
        else if (!isFunction(node)) return Weight.Effects;
    }
  }
  return weight;
}
