// Finds the properties that only the library itself uses. A bundler cannot know them, and so cannot shorten them.
import { resolve } from 'node:path'
import ts from 'typescript'
import { shortNames } from './short-names.js'

/** These folders pass objects to and from other code, whose types may not show all that it reads. */
const OUTWARD = /(^|\/)src\/(adapters|highlight\/(codemirror|lsp)|node)\//

function visit(node, see) {
  if (see(node) !== false) ts.forEachChild(node, (child) => visit(child, see))
}

const isOwn = (node) => resolve(node.getSourceFile().fileName).startsWith(resolve('src'))
const isOutward = (node) => OUTWARD.test(node.getSourceFile().fileName)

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

/** The type of the object that a name is read from, or written to in a literal. None if the name is no property there. */
function ownerOf(name, checker) {
  const { parent } = name
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return checker.getTypeAtLocation(parent.expression)
  if (
    ts.isBindingElement(parent) &&
    !parent.dotDotDotToken &&
    ts.isObjectBindingPattern(parent.parent) &&
    (parent.propertyName ?? parent.name) === name
  )
    return checker.getTypeAtLocation(parent.parent)
  if (ts.isObjectLiteralElement(parent) && ts.isObjectLiteralExpression(parent.parent) && parent.name === name)
    return checker.getContextualType(parent.parent) ?? checker.getTypeAtLocation(parent.parent)
}

const casesOf = (type, checker) => (type.isUnion() ? type.types : [type]).map((each) => checker.getApparentType(each))

/** What a spread or `Object.assign` merges. */
function partsOf(node) {
  if (ts.isCallExpression(node) && node.expression.getText() === 'Object.assign') return node.arguments
  const spreads = ts.isObjectLiteralExpression(node) ? node.properties.filter(ts.isSpreadAssignment) : []
  return spreads.length > 0 ? [node, ...spreads.map(({ expression }) => expression)] : []
}

/** The names that a merge puts beside a value's own properties, which may be more than its type shows. */
function mergedNames(node, checker) {
  const parts = partsOf(node)
  const typeOf = (part) => checker.getTypeAtLocation(part).getNonNullableType()
  const namesOf = (part) =>
    casesOf(typeOf(part), checker).flatMap((type) => type.getProperties().map(({ name }) => name))
  const values = parts.filter((part) => !ts.isObjectLiteralExpression(part))
  if (values.length !== 1) return parts.flatMap(namesOf)
  const written = parts.flatMap((part) => part.properties ?? []).flatMap(({ name }) => name?.text ?? [])
  return written.filter((name) => !typeOf(values[0]).getProperty(name))
}

/** The types of the objects that a class or a literal makes. A class is an object too. */
function typesMadeBy(node, checker) {
  if (ts.isObjectLiteralExpression(node)) return [checker.getTypeAtLocation(node)]
  return ts.isClassLike(node)
    ? [checker.getDeclaredTypeOfSymbol(node.symbol), checker.getTypeOfSymbol(node.symbol)]
    : []
}

/** As in `a['key']`, `'key' in a` and `({ key } = a)`: these may mean a private member, and are not renamed. */
function isKey(node) {
  const { parent } = node
  if (ts.isIdentifier(node))
    return ts.isObjectLiteralElement(parent) && parent.name === node && ts.isAssignmentTarget(parent.parent)
  if (!ts.isStringLiteralLike(node)) return false
  return (
    ts.isElementAccessExpression(parent) ||
    (ts.isBindingElement(parent) && parent.propertyName === node) ||
    parent.operatorToken?.kind === ts.SyntaxKind.InKeyword
  )
}

/** The strings that an expression may be, if its type lists them all. */
function literalsOf(type, checker) {
  const cases = type && (checker.getBaseConstraintOfType(type) ?? type).getNonNullableType()
  const all = !cases ? [] : cases.isUnion() ? cases.types : [cases]
  return all.every((each) => each.isStringLiteral()) ? all.map(({ value }) => value) : []
}

/** A tag stands where only certain strings may, as in `type === 'look'`. It names a property only as a computed key. */
const isTag = (node, checker) => literalsOf(checker.getContextualType(node), checker).length > 0

function computedKeys(node, checker) {
  const key = ts.isElementAccessExpression(node)
    ? node.argumentExpression
    : ts.isComputedPropertyName(node)
      ? node.expression
      : node.operatorToken?.kind === ts.SyntaxKind.InKeyword && node.left
  return key ? literalsOf(checker.getTypeAtLocation(key), checker) : []
}

/**
 * The short name of each identifier in the source that stands for an internal property.
 *
 * A private member is a property by itself; all others of one name are one property. It keeps that name if the name is
 * public, is a computed key or a string other than a tag, or is anywhere the property of a foreign type, or one that no type declares, as a
 * key of a record is.
 *
 * Properties share a short name unless some type has both. One that is optional, or is merged into another object, shares
 * with none, since the types do not tell what it may meet.
 */
export function internalNames(program, declarations) {
  const checker = program.getTypeChecker()
  const nodes = []
  for (const file of program.getSourceFiles().filter(isOwn)) visit(file, (node) => void nodes.push(node))
  const strings = nodes.filter((node) => ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(node.parent))
  const keys = new Set(nodes.filter(isKey).map(({ text }) => text))

  /** A private member goes by its declaration, and any other by its name. */
  function propertyOf({ name, declarations: [first] = [] }) {
    const isApart = first && isOwn(first) && ts.getCombinedModifierFlags(first) & ts.ModifierFlags.Private
    return isApart && !keys.has(name) ? first : name
  }

  const kept = new Set([
    ...publicNames(declarations, program.getCompilerOptions()),
    ...strings.filter((node) => !isTag(node, checker)).map(({ text }) => text),
    ...nodes.flatMap((node) => computedKeys(node, checker)),
    ...keys,
  ])
  const declared = new Set()
  const alone = new Set(nodes.flatMap((node) => mergedNames(node, checker)))
  const types = new Set(nodes.flatMap((node) => typesMadeBy(node, checker)))
  const properties = new Map()
  for (const node of nodes.filter(ts.isIdentifier)) {
    const { parent, text } = node
    if (isMember(parent) && parent.name === node) {
      const property = propertyOf(checker.getSymbolAtLocation(node))
      properties.set(node, property)
      if (isOutward(node) || ts.findAncestor(parent.parent, isCastType)) kept.add(property)
      else declared.add(property)
    }
    const owner = ownerOf(node, checker)
    if (!owner) continue
    types.add(owner)
    const symbols = casesOf(owner, checker).flatMap((type) => type.getProperty(text) ?? [])
    const [property = text, ...others] = new Set(symbols.map(propertyOf))
    properties.set(node, property)
    const isForeign = symbols.some((each) => each.declarations?.some((at) => !isOwn(at) || isOutward(at)))
    if (isForeign || symbols.length === 0 || others.length > 0) for (const each of [property, ...others]) kept.add(each)
    if (property === text && symbols.some(({ flags }) => flags & ts.SymbolFlags.Optional)) alone.add(property)
  }

  const isInternal = (property) => declared.has(property) && !kept.has(property)
  // A name that is only ever a key in literals, as in a table of escapes, is in the way only there.
  const inTheWay = [...properties].filter(
    ([{ parent }, property]) => !isInternal(property) && !ts.isObjectLiteralElement(parent),
  )
  const names = shortNames([...properties.values()].filter(isInternal), {
    together: [...types].flatMap((type) => casesOf(type, checker)).map((type) => type.getProperties().map(propertyOf)),
    alone,
    taken: new Set([...inTheWay.map(([{ text }]) => text), ...keys]),
  })
  return new Map([...properties].map(([node, property]) => [node, names.get(property)]))
}
