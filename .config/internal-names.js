// Finds the property names that only the library itself uses. A bundler cannot know them, and so cannot shorten them.
import { resolve } from 'node:path'
import ts from 'typescript'

/** These folders pass objects to and from other libraries, whose types may not show all that those read. */
const OUTWARD = /\/src\/(adapters|highlight|node|cli)\//

/** The letters that are most common in minified code come first, since those compress best. */
const LETTERS = [...'etnrisoaclhudfpmgxybwvkSECTAIRLOMNPFDBWjzqUVHGKJQXYZ']
const SHORT = [...LETTERS, ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second))]

function visit(node, see) {
  if (see(node) !== false) ts.forEachChild(node, (child) => visit(child, see))
}

const isMember = (node) =>
  ts.isClassElement(node) ||
  ts.isTypeElement(node) ||
  (ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent))

/** A cast describes a value that comes from elsewhere. */
const isCastType = (node) => node.parent && ts.isAsExpression(node.parent) && node.parent.type === node

const isPrivate = (node) => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0

/** The members of every type that can be reached from the exports of these declaration files. */
function publicNames(declarations, options) {
  const program = ts.createProgram(declarations, { ...options, types: [] })
  const checker = program.getTypeChecker()
  const reached = new Set(
    declarations.flatMap((path) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))),
    ),
  )
  const names = new Set()
  for (const symbol of reached) {
    if (symbol.flags & ts.SymbolFlags.Alias) reached.add(checker.getAliasedSymbol(symbol))
    for (const declaration of symbol.declarations ?? []) {
      if (declaration.getSourceFile().fileName.includes('/node_modules/')) continue
      visit(declaration, (node) => {
        if (isMember(node) && isPrivate(node)) return false
        if (isMember(node) && node.name) names.add(node.name.text)
        const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
        if (named) reached.add(named)
      })
    }
  }
  return names
}

/** The properties that a name stands for where it is read, or written in an object literal. None if it is no property. */
function propertiesOf(name, checker) {
  const { parent } = name
  const of = (type) =>
    (type?.isUnion() ? type.types : type ? [type] : []).flatMap(
      (each) => checker.getApparentType(each).getProperty(name.text) ?? [],
    )
  if (ts.isPropertyAccessExpression(parent) && parent.name === name)
    return of(checker.getTypeAtLocation(parent.expression))
  if (
    ts.isBindingElement(parent) &&
    ts.isObjectBindingPattern(parent.parent) &&
    (parent.propertyName ?? parent.name) === name
  )
    return of(checker.getTypeAtLocation(parent.parent))
  if (ts.isObjectLiteralElement(parent) && ts.isObjectLiteralExpression(parent.parent) && parent.name === name)
    return of(checker.getContextualType(parent.parent) ?? checker.getTypeAtLocation(parent.parent))
}

/**
 * A short name for each member that the source declares. A name is left out if it is public, stands anywhere as a
 * string, or is anywhere the property of a foreign type, or one that no type declares, as a key of a record is.
 */
export function shortNames({ fileNames, options }, declarations) {
  const program = ts.createProgram(fileNames, options)
  const checker = program.getTypeChecker()
  const isOwn = (node) => resolve(node.getSourceFile().fileName).startsWith(resolve('src'))
  const kept = publicNames(declarations, options)
  const declared = new Set()
  const uses = new Map()
  for (const file of program.getSourceFiles().filter(isOwn)) {
    visit(file, (node) => {
      if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(node.parent)) kept.add(node.text)
      if (!ts.isIdentifier(node)) return
      if (isMember(node.parent) && node.parent.name === node)
        (OUTWARD.test(file.fileName) || ts.findAncestor(node.parent.parent, isCastType) ? kept : declared).add(
          node.text,
        )
      const properties = propertiesOf(node, checker)
      if (!properties) return
      uses.set(node.text, (uses.get(node.text) ?? 0) + 1)
      if (properties.length === 0 || !properties.every((each) => each.declarations?.every(isOwn) ?? true))
        kept.add(node.text)
    })
  }
  const internal = [...uses.keys()].filter((name) => declared.has(name) && !kept.has(name))
  const free = SHORT.filter((name) => !uses.has(name) && !kept.has(name))
  return Object.fromEntries(
    internal.sort((a, b) => uses.get(b) - uses.get(a)).map((name, index) => [name, free[index]]),
  )
}
