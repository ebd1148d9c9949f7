import ts from 'typescript'

/** Shows a node and all inside it, in the order of the source. Where `see` returns `false`, it goes no deeper. */
export function visit(node, see) {
  if (see(node) !== false) ts.forEachChild(node, (child) => visit(child, see))
}

export function nodesIn(root) {
  const nodes = []
  visit(root, (node) => void nodes.push(node))
  return nodes
}
