// Compiles the source to JavaScript that minifies better than a bundler could make it.
import { resolve } from 'node:path'
import ts from 'typescript'
import { withoutDestructuring } from './destructuring.js'
import { nodesIn } from './syntax-tree.js'

const { factory, SyntaxKind } = ts

const modifiersOf = (node, kind) => node.modifiers?.filter((modifier) => modifier.kind === kind)

/** A copy of an expression, if it has only numbers, operators, and such constants of its own file. */
function arithmetic(node, checker) {
  if (ts.isNumericLiteral(node)) return factory.createNumericLiteral(node.text)
  if (ts.isBinaryExpression(node)) {
    const [left, right] = [node.left, node.right].map((side) => arithmetic(side, checker))
    return left && right && factory.createBinaryExpression(left, node.operatorToken.kind, right)
  }
  const declaration = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)?.valueDeclaration
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined
  const isConstant =
    declaration.parent.flags & ts.NodeFlags.Const && declaration.getSourceFile() === node.getSourceFile()
  return isConstant ? arithmetic(declaration.initializer, checker) : undefined
}

/** Puts numbers in place of their names. Rolldown does so only for those that are exported. */
const inlining = (checker) => (context) =>
  function inline(node) {
    const { parent } = node
    const isRead = ts.isIdentifier(node) && parent && parent.name !== node && !ts.isExportSpecifier(parent)
    return (isRead && arithmetic(node, checker)) || ts.visitEachChild(node, inline, context)
  }

/** Gives properties their short names. */
const renaming = (names) => (context) =>
  function rename(node) {
    if (ts.isStringLiteral(node) && names.get(node)) return factory.createStringLiteral(names.get(node))
    const name = node.propertyName ?? node.name
    const short = name && !ts.isParameter(node) && names.get(ts.getOriginalNode(name))
    const key = short && ts.setSourceMapRange(factory.createIdentifier(short), name)
    if (key && ts.isShorthandPropertyAssignment(node)) return factory.createPropertyAssignment(key, name)
    if (key && ts.isBindingElement(node))
      return factory.updateBindingElement(
        node,
        undefined,
        key,
        rename(node.name),
        ts.visitNode(node.initializer, rename),
      )
    return ts.visitEachChild(node, (child) => (key && child === name ? key : rename(child)), context)
  }

function asConstant(declaration, value) {
  const variable = factory.createVariableDeclaration(declaration.name, undefined, undefined, value)
  const list = factory.createVariableDeclarationList([variable], ts.NodeFlags.Const)
  return factory.createVariableStatement(modifiersOf(declaration, SyntaxKind.ExportKeyword), list)
}

const couldBeArrow = (node) =>
  ts.isFunctionDeclaration(node) &&
  !node.asteriskToken &&
  !nodesIn(node).some(({ kind, text }) => kind === SyntaxKind.ThisKeyword || text === 'arguments')

function asArrow(node) {
  const modifiers = modifiersOf(node, SyntaxKind.AsyncKeyword)
  return asConstant(
    node,
    factory.createArrowFunction(modifiers, undefined, node.parameters, undefined, undefined, node.body),
  )
}

/** In a minifier, a class's own name takes the first letter, so that its methods compress less well beside others. */
function withoutOwnName(node) {
  if (!ts.isClassDeclaration(node) || node.members.some(ts.isClassStaticBlockDeclaration)) return node
  return asConstant(
    node,
    factory.createClassExpression(undefined, undefined, undefined, node.heritageClauses, node.members),
  )
}

/** Makes constants of a file's functions and classes. The functions go first, to be defined as early as they were. */
const declaring = () => (file) =>
  factory.updateSourceFile(file, [
    ...file.statements.filter(couldBeArrow).map(asArrow),
    ...file.statements.filter((node) => !couldBeArrow(node)).map(withoutOwnName),
  ])

/** The code and source map of each source file, by its path. `names` has the short name of each identifier that gets one. */
export function shorten(program, names) {
  const modules = new Map()
  function write(name, text, _bom, _onError, [{ fileName }]) {
    const path = resolve(fileName)
    const part = name.endsWith('.map')
      ? { map: { ...JSON.parse(text), sources: [path] } }
      : { code: text.replace(/\/\/# sourceMappingURL=.*$/, '') }
    modules.set(path, { moduleType: 'js', ...modules.get(path), ...part })
  }
  // These run once the types are gone, when a parameter property has become an assignment.
  const checker = program.getTypeChecker()
  const files = program.getRootFileNames().map((name) => program.getSourceFile(name))
  const after = [inlining(checker), withoutDestructuring(files, checker, names), renaming(names), declaring]
  program.emit(undefined, write, undefined, false, { after })
  return modules
}
