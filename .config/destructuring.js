// Reads fields where they are used, in place of destructuring them first. Then like code looks alike, and compresses better.
import ts from 'typescript'
import { nodesIn } from './syntax-tree.js'

const { factory, SyntaxKind } = ts

const keyOf = (element) => element.propertyName ?? element.name
const isPlain = (element) => ts.isIdentifier(element.name) && !element.initializer && !element.dotDotDotToken
const hasOwnThis = (node) => ts.isFunctionLike(node) && !ts.isArrowFunction(node)

/** The names of the properties that may change, on any object. */
function changingNames(nodes) {
  const changing = nodes.filter(
    (node) => ts.isGetAccessor(node) || (ts.isPropertyAccessExpression(node) && ts.isAssignmentTarget(node)),
  )
  const isInitialiser = (node) =>
    node.expression?.kind === SyntaxKind.ThisKeyword && ts.isConstructorDeclaration(ts.getContainingFunction(node))
  return new Set(changing.filter((node) => !isInitialiser(node)).map(({ name }) => name.text))
}

/**
 * A transformer for three cases: a readonly field of `const { field } = this`; and a parameter such as `{ kind, rule }`, or
 * `const { kind } = token`, if no closure keeps those names and nothing changes those properties. `names` has the short
 * names of properties.
 */
export function withoutDestructuring(files, checker, names) {
  const nodes = files.flatMap(nodesIn)
  const changing = changingNames(nodes)
  const targets = nodes.filter((node) => ts.isIdentifier(node) && ts.isAssignmentTarget(node))
  const assigned = new Set(targets.map((node) => checker.getSymbolAtLocation(node)))
  const uses = new Map()
  for (const node of nodes.filter(ts.isIdentifier)) {
    const { parent } = node
    const isShorthand = ts.isShorthandPropertyAssignment(parent)
    if (!isShorthand && (parent.name === node || parent.propertyName === node)) continue
    const symbol = isShorthand ? checker.getShorthandAssignmentValueSymbol(parent) : checker.getSymbolAtLocation(node)
    const element = symbol?.valueDeclaration
    if (element && ts.isBindingElement(element)) uses.set(element, [...(uses.get(element) ?? []), node])
  }

  /** A name that is called would get a `this`. */
  const isOnlyRead = (element, isOut) =>
    isPlain(element) &&
    (uses.get(element) ?? []).every(
      (use) =>
        !ts.isAssignmentTarget(use) &&
        !(ts.isCallExpression(use.parent) && use.parent.expression === use) &&
        !isOut(use),
    )

  /** What stands for each use, and for each binding: nothing for an element, and a new name for a parameter's pattern. */
  const replaced = new Map()
  function inline(element, object) {
    const key = keyOf(element)
    replaced.set(element, () => undefined)
    for (const use of uses.get(element) ?? [])
      replaced.set(use, () => factory.createPropertyAccessExpression(object(), names.get(key) ?? key.text))
  }
  for (const pattern of nodes.filter(ts.isObjectBindingPattern)) {
    const { parent, elements } = pattern
    const owner = ts.getContainingFunction(pattern)
    const isInClosure = (use) => ts.getContainingFunction(use) !== owner
    const isSteady = (element, isOut) => isOnlyRead(element, isOut) && !changing.has(keyOf(element).text)
    if (ts.isVariableDeclaration(parent) && parent.initializer?.kind === SyntaxKind.ThisKeyword) {
      const isFixed = (element) => {
        const field = checker.getTypeAtLocation(parent.initializer).getProperty(keyOf(element).text).valueDeclaration
        return ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Readonly
      }
      const hasOtherThis = (use) => ts.findAncestor(use, hasOwnThis) !== ts.findAncestor(pattern, hasOwnThis)
      for (const element of elements)
        if (isOnlyRead(element, hasOtherThis) && isFixed(element)) inline(element, factory.createThis)
    } else if (ts.isVariableDeclaration(parent) && owner && !owner.asteriskToken) {
      const object = parent.initializer && ts.skipOuterExpressions(parent.initializer)
      const symbol = object && ts.isIdentifier(object) && checker.getSymbolAtLocation(object)
      if (!symbol || assigned.has(symbol) || elements.some((element) => element.dotDotDotToken)) continue
      // A name that is itself destructured may be gone.
      if (!symbol.valueDeclaration || ts.isBindingElement(symbol.valueDeclaration)) continue
      const loopOf = (node) => ts.findAncestor(node, (each) => ts.isIterationStatement(each, false))
      const isOut = (use) =>
        isInClosure(use) ||
        loopOf(use) !== loopOf(pattern) ||
        checker.resolveName(object.text, use, ts.SymbolFlags.Value, false) !== symbol
      for (const element of elements)
        if (isSteady(element, isOut)) inline(element, () => factory.createIdentifier(object.text))
    } else if (ts.isParameter(parent) && !owner.asteriskToken) {
      if (!elements.every((element) => isSteady(element, isInClosure))) continue
      const name = () => factory.createIdentifier(`$${owner.parameters.indexOf(parent)}`)
      replaced.set(pattern, name)
      for (const element of elements) inline(element, name)
    }
  }

  return (context) =>
    function visit(node) {
      const isShorthand = ts.isShorthandPropertyAssignment(node)
      const replace = replaced.get(ts.getOriginalNode(isShorthand ? node.name : node))
      if (replace) return isShorthand ? factory.createPropertyAssignment(node.name, replace()) : replace()
      const result = ts.visitEachChild(node, visit, context)
      const isEmpty = ({ name }) => name.elements?.length === 0
      return ts.isVariableStatement(result) && result.declarationList.declarations.every(isEmpty) ? undefined : result
    }
}
