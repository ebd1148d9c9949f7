// Prints what go/scanner makes of each source in a JSON list, in base64, on standard input.
//
// Each line is a JSON list of tokens, or null if the source does not scan cleanly. A token is its offset in UTF-16 units
// and its kind, then any text and value. An inserted semicolon is only ";", since Go's versions differ on where it is.
package main

import (
	"encoding/json"
	"fmt"
	"go/scanner"
	"go/token"
	"log"
	"math"
	"math/big"
	"os"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

func integer(text string) *big.Int {
	value, _ := new(big.Int).SetString(text, 0)
	return value
}

// float gives the bits of the nearest double. Its text may be that of any integer, but 017 is seventeen.
func float(text string) string {
	value, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
	if err != nil && !math.IsInf(value, 0) {
		value, _ = new(big.Float).SetInt(integer(text)).Float64()
	}
	return fmt.Sprintf("%016x", math.Float64bits(value))
}

// unquote is strconv.Unquote, except that an escaped byte becomes the code point of the same number.
func unquote(literal string) string {
	quote, rest := literal[0], literal[1:len(literal)-1]
	if quote == '`' {
		return rest
	}
	var value strings.Builder
	for rest != "" {
		char, _, tail, err := strconv.UnquoteChar(rest, quote)
		if err != nil {
			log.Fatalf("%s: %v", literal, err)
		}
		value.WriteRune(char)
		rest = tail
	}
	return value.String()
}

func describe(kind token.Token, text string) string {
	switch kind {
	case token.IDENT:
		return "IDENT " + text + " " + text
	case token.INT:
		return "INT " + text + " " + integer(text).String() + "n"
	case token.FLOAT, token.IMAG:
		return kind.String() + " " + text + " " + float(strings.TrimSuffix(text, "i"))
	case token.CHAR, token.STRING:
		return kind.String() + " " + text + " " + unquote(text)
	}
	return kind.String()
}

// isGlued tells whether a name or another digit follows a number. No program has that, and the example reports it.
func isGlued(kind token.Token, rest []byte) bool {
	next, _ := utf8.DecodeRune(rest)
	isNumber := kind == token.INT || kind == token.FLOAT || kind == token.IMAG
	return isNumber && (next == '_' || unicode.IsLetter(next) || unicode.IsDigit(next))
}

// go/scanner lets an imaginary number have digits that its base does not, as in 0b2i. The specification does not.
var wrongDigit = regexp.MustCompile(`(?i)^0(b.*[2-9]|o.*[89])`)

func tokensOf(source []byte) []string {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(source))
	s.Init(file, source, nil, 0)
	tokens := []string{}
	bytes, units := 0, 0
	for {
		position, kind, text := s.Scan()
		offset := file.Offset(position)
		switch {
		case s.ErrorCount > 0:
			return nil
		case kind == token.EOF:
			return tokens
		case kind == token.SEMICOLON && text == "\n":
			tokens = append(tokens, ";")
		case isGlued(kind, source[offset+len(text):]), kind == token.IMAG && wrongDigit.MatchString(text):
			return nil
		default:
			units += len(utf16.Encode([]rune(string(source[bytes:offset]))))
			bytes = offset
			tokens = append(tokens, strconv.Itoa(units)+" "+describe(kind, text))
		}
	}
}

func main() {
	var sources [][]byte
	if err := json.NewDecoder(os.Stdin).Decode(&sources); err != nil {
		log.Fatal(err)
	}
	output := json.NewEncoder(os.Stdout)
	for _, source := range sources {
		if err := output.Encode(tokensOf(source)); err != nil {
			log.Fatal(err)
		}
	}
}
