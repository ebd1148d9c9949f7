# A nearley grammar for ../indented.ts. It gives the same trees as chevrotain.ts.
#
#   npx nearleyc examples/parsers/indented.ne -o examples/parsers/indented.generated.js
@preprocessor module

@{%
import { toNearley } from 'lexloom/nearley'
import indented from '../indented.js'

const lexer = toNearley(indented)
const binary = ([left, [operator], right]) => [operator.text, left, right]
%}

@lexer lexer

list[ITEM] -> ($ITEM ("," $ITEM):*):?
  {% ([all]) => (all ? [all[0][0], ...all[1].map(([, [item]]) => item)] : []) %}

program -> statement:* {% id %}

block -> ":" %newline %indent statement:+ %dedent {% (parts) => parts[3] %}

statement ->
    "def" name "(" list[name] ")" block {% ([, name, , parameters, , body]) => ['def', name, parameters, body] %}
  | "if" expression block ("else" block):? {% ([, test, body, other]) => ['if', test, body, other?.[1] ?? []] %}
  | "while" expression block {% ([, test, body]) => ['while', test, body] %}
  | "return" expression %newline {% ([, value]) => ['return', value] %}
  | name "=" expression %newline {% ([name, , value]) => ['=', name, value] %}
  | expression %newline {% id %}

expression -> expression ("==" | "<" | "<=" | ">" | ">=") sum {% binary %} | sum {% id %}
sum -> sum ("+" | "-") product {% binary %} | product {% id %}
product -> product ("*" | "/") operand {% binary %} | operand {% id %}

operand ->
    %number {% ([token]) => token.value %}
  | %string {% ([token]) => ['string', token.value] %}
  | name "(" list[expression] ")" {% ([name, , values]) => ['call', name, values] %}
  | name {% id %}
  | "(" expression ")" {% ([, inner]) => inner %}

name -> %name {% ([token]) => token.text %}
