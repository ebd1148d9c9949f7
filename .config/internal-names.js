// Finds the properties that only the library itself uses. A bundler cannot know them, and so cannot shorten them.
import { resolve } from 'node:path'
import ts from 'typescript'
import { shortNames } from './short-names.js'
import { nodesIn, visit } from './syntax-tree.js'

/** These folders pass objects to and from other code, whose types may not show all that it reads. */
const OUTWARD = /(^|\/)src\/(adapters|highlight\/(codemirror|lsp)|node)\//

const isOwn = (node) => resolve(node.getSourceFile().fileName).startsWith(resolve('src'))
const isOutward = (node) => OUTWARD.test(node.getSourceFile().fileName)

/** Only objects of the outward folders meet a peer's types, so a peer's names say nothing of other objects. */
const isOfPeer = ({ declarations }) =>
  declarations?.every((node) => /\/node_modules\/@?(chevrotain|codemirror|lezer)\b/.test(node.getSourceFile().fileName))

/** A method of an object literal is none: like the literal's other properties, it may be of a foreign type. */
const isMember = (node) =>
  (ts.isClassElement(node) && !ts.isObjectLiteralExpression(node.parent)) ||
  ts.isTypeElement(node) ||
  (ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent))

/** A cast describes a value that comes from elsewhere. */
const isCastType = (node) => node.parent && ts.isAsExpression(node.parent) && node.parent.type === node

const isPrivate = (node) => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0

/** A name stands for up to two properties: a function, as in `Math.min`, and a field that holds none. */
const fieldOf = (name) => `${name} field`
const bothOf = (name) => [name, fieldOf(name)]

/** Whether a property holds a function. Nothing, if its type does not tell. */
function isCallable(symbol, checker) {
  const type = checker.getTypeOfSymbol(symbol).getNonNullableType()
  const cases = type.isUnion() ? type.types : [type]
  const { Any, Unknown, Never, Instantiable, NonPrimitive } = ts.TypeFlags
  const answers = new Set(cases.map((each) => each.getCallSignatures().length > 0))
  const isVague = cases.some(({ flags }) => flags & (Any | Unknown | Never | Instantiable | NonPrimitive))
  return isVague || answers.size > 1 ? undefined : answers.has(true)
}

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
        if (isMember(node) && node.name && node.kind !== ts.SyntaxKind.MethodSignature && !ts.isMethodDeclaration(node))
          names.add(fieldOf(node.name.text))
        const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
        if (named) reached.add(named)
      })
    }
  }
  return names
}

/** As in `'key' in a`. */
const isTested = (node) =>
  ts.isStringLiteral(node) && node.parent.operatorToken?.kind === ts.SyntaxKind.InKeyword && node.parent.left === node

/** The type of the object that a name is read from, or written to in a literal. None if the name is no property there. */
function ownerOf(name, checker) {
  const { parent } = name
  if (isTested(name)) return checker.getTypeAtLocation(parent.right)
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

/** As in `a['key']` and `({ key } = a)`: these may mean a private member, and are not renamed. */
function isKey(node) {
  const { parent } = node
  if (ts.isIdentifier(node))
    return ts.isObjectLiteralElement(parent) && parent.name === node && ts.isAssignmentTarget(parent.parent)
  if (!ts.isStringLiteralLike(node)) return false
  return ts.isElementAccessExpression(parent) || (ts.isBindingElement(parent) && parent.propertyName === node)
}

/** The strings that an expression may be, if its type lists them all. */
function literalsOf(type, checker) {
  const cases = type && (checker.getBaseConstraintOfType(type) ?? type).getNonNullableType()
  const all = !cases ? [] : cases.isUnion() ? cases.types : [cases]
  return all.every((each) => each.isStringLiteral()) ? all.map(({ value }) => value) : []
}

function computedKeys(node, checker) {
  const key = ts.isElementAccessExpression(node)
    ? node.argumentExpression
    : ts.isComputedPropertyName(node)
      ? node.expression
      : node.operatorToken?.kind === ts.SyntaxKind.InKeyword && !isTested(node.left) && node.left
  return key ? literalsOf(checker.getTypeAtLocation(key), checker) : []
}

/**
 * The short name of each identifier in the source that stands for an internal property.
 *
 * A private member is a property by itself; all others of one name are one property, or two if the types tell its functions
 * from its fields. A property keeps its name if that is public or a computed key; or if it is
 * anywhere of a foreign type, or of no type that declares it, as a key of a record is.
 *
 * Properties share a short name unless some type has both. One that is optional, tested for, or merged into another object, shares
 * with none, since the types do not tell what it may meet.
 */
export function internalNames(program, declarations) {
  const checker = program.getTypeChecker()
  const nodes = program.getSourceFiles().filter(isOwn).flatMap(nodesIn)
  const keys = new Set(nodes.filter(isKey).map(({ text }) => text))
  const uses = nodes
    .filter((node) => ts.isIdentifier(node) || isTested(node))
    .map((node) => {
      const owner = ownerOf(node, checker)
      const isDeclared = isMember(node.parent) && node.parent.name === node
      const cases = owner ? casesOf(owner, checker) : []
      const symbols = isDeclared
        ? [checker.getSymbolAtLocation(node)]
        : cases.flatMap((type) => type.getProperty(node.text) ?? [])
      return { node, owner, isDeclared, symbols }
    })
    .filter(({ owner, isDeclared }) => owner ?? isDeclared)
    .filter(({ symbols }) => symbols.length === 0 || !symbols.every(isOfPeer))
  const isVague = ({ symbols }) => symbols.some((symbol) => isCallable(symbol, checker) === undefined)
  const vague = new Set(uses.filter(isVague).map(({ node }) => node.text))

  /** A private member goes by its declaration, and any other by its name. */
  function propertyOf(symbol) {
    const { name, declarations: [first] = [] } = symbol
    const isApart = first && isOwn(first) && ts.getCombinedModifierFlags(first) & ts.ModifierFlags.Private
    if (isApart && !keys.has(name)) return first
    return vague.has(name) || isCallable(symbol, checker) !== false ? name : fieldOf(name)
  }

  const spelled = [...keys, ...nodes.flatMap((node) => computedKeys(node, checker))]
  const kept = new Set([...publicNames(declarations, program.getCompilerOptions()), ...spelled.flatMap(bothOf)])
  const declared = new Set()
  const alone = new Set(nodes.flatMap((node) => mergedNames(node, checker)).flatMap(bothOf))
  const types = new Set(nodes.flatMap((node) => typesMadeBy(node, checker)))
  const properties = new Map()
  for (const { node, owner, isDeclared, symbols } of uses) {
    const [property = node.text, ...others] = new Set(symbols.map(propertyOf))
    properties.set(node, property)
    if (isDeclared) {
      if (isOutward(node) || ts.findAncestor(node.parent.parent, isCastType)) kept.add(property)
      else declared.add(property)
      continue
    }
    types.add(owner)
    const isForeign = symbols.some((each) => each.declarations?.some((at) => !isOwn(at) || isOutward(at)))
    if (symbols.length === 0) kept.add(fieldOf(node.text))
    if (isForeign || symbols.length === 0 || others.length > 0) for (const each of [property, ...others]) kept.add(each)
    const mayLack = isTested(node) || symbols.some(({ flags }) => flags & ts.SymbolFlags.Optional)
    if (typeof property === 'string' && mayLack) alone.add(property)
  }

  const isInternal = (property) => declared.has(property) && !kept.has(property)
  // A name that is only ever a key in literals, as in a table of escapes, is in the way only there.
  const inTheWay = [...properties].filter(
    ([{ parent }, property]) => !isInternal(property) && !ts.isObjectLiteralElement(parent),
  )
  const names = shortNames([...properties.values()].filter(isInternal), {
    together: [...types]
      .flatMap((type) => casesOf(type, checker))
      .map((type) => type.getProperties().flatMap((symbol) => [propertyOf(symbol), symbol.name])),
    alone,
    taken: new Set([...inTheWay.map(([{ text }]) => text), ...keys]),
  })
  return new Map([...properties].map(([node, property]) => [node, names.get(property)]))
}
