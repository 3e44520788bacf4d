package text

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

const (
	// maxDigits is how many decimal digits always fit in a uint64.
	maxDigits = 19
	// maxExactPower is the largest power of ten that a float64 holds exactly.
	maxExactPower = 22
)

var powersOfTen = func() (powers [maxExactPower + 1]float64) {
	for i := range powers {
		powers[i] = math.Pow10(i)
	}
	return powers
}()

// powersOfFive holds those that fit in a uint64.
var powersOfFive = func() (powers [28]uint64) {
	powers[0] = 1
	for i := 1; i < len(powers); i++ {
		powers[i] = 5 * powers[i-1]
	}
	return powers
}()

// parseFloat reads a finite decimal number, with nothing round it, to the
// nearest float64. Unlike strconv it takes no hexadecimals, underscores or
// words, and it is several times faster on up to 19 digits.
func parseFloat(cell []byte, mark byte) (float64, bool) {
	if len(cell) < 2 || len(cell) > 8 || cap(cell) < 8 {
		return parseAnyLength(cell, mark)
	}
	// Most cells fit in one word, padded on the left with zeros, and need no loop.
	padding := 8 * uint(8-len(cell)) & 63
	word := binary.LittleEndian.Uint64(cell[:8])<<padding | '0'*everyByte&(1<<padding-1)
	decimals := 0
	if found := matches(word, everyByte*uint64(mark)); found != 0 {
		// The digits before the mark move up into its place.
		through := found ^ (found - 1)
		word, decimals = word&^through|word<<8&through|'0', bits.LeadingZeros64(through)>>3
	}
	if mantissa, ok := eightDigits(word); ok {
		return float64(int64(mantissa)) / powersOfTen[decimals], true
	}
	return parseAnyLength(cell, mark)
}

func parseAnyLength(cell []byte, mark byte) (float64, bool) {
	start := 0
	if len(cell) > 0 && (cell[0] == '-' || cell[0] == '+') {
		start = 1
	}
	mantissa, at := uint64(0), start
	for ; at < len(cell) && cell[at]-'0' <= 9; at++ {
		mantissa = 10*mantissa + uint64(cell[at]-'0')
	}
	digits, exponent := at-start, 0
	if at < len(cell) && cell[at] == mark {
		at++
		first := at
		for ; at+8 <= len(cell); at += 8 {
			group, ok := eightDigits(binary.LittleEndian.Uint64(cell[at:]))
			if !ok {
				break
			}
			mantissa = 1e8*mantissa + group
		}
		for ; at < len(cell) && cell[at]-'0' <= 9; at++ {
			mantissa = 10*mantissa + uint64(cell[at]-'0')
		}
		digits, exponent = digits+at-first, first-at
	}
	if digits == 0 {
		return 0, false
	}
	if at < len(cell) {
		written, ok := parseExponent(cell[at:])
		if !ok {
			return 0, false
		}
		exponent += written
	}
	var value float64
	switch {
	case digits > maxDigits && digits-leadingZeros(cell[start:], mark) > maxDigits,
		exponent > 0, -exponent >= len(powersOfFive):
		return parseLong(cell, mark)
	case mantissa < 1<<53 && -exponent <= maxExactPower:
		// Both operands are exact, so the division rounds correctly (Clinger 1990).
		value = float64(int64(mantissa)) / powersOfTen[-exponent]
	case mantissa != 0:
		value = divide(mantissa, -exponent)
	}
	if cell[0] == '-' {
		value = -value
	}
	return value, true
}

// eightDigits converts eight characters at once, by summing neighbours in pairs, fours and eights.
func eightDigits(word uint64) (uint64, bool) {
	const zeros, tops = 0x3030303030303030, 0x8080808080808080
	if ((word+0x4646464646464646)|(word-zeros))&tops != 0 {
		return 0, false
	}
	word -= zeros
	word = (word*10 + word>>8) & 0x00ff00ff00ff00ff
	word = (word*100 + word>>16) & 0x0000ffff0000ffff
	return (word*10000 + word>>32) & 0xffffffff, true
}

func leadingZeros(cell []byte, mark byte) (zeros int) {
	for _, c := range cell {
		if c == '0' {
			zeros++
		} else if c != mark {
			break
		}
	}
	return zeros
}

func parseExponent(suffix []byte) (int, bool) {
	if suffix[0]|0x20 != 'e' || len(suffix) > 6 {
		return 0, false
	}
	exponent, err := strconv.Atoi(string(suffix[1:]))
	return exponent, err == nil
}

// divide returns mantissa / 10^power, correctly rounded. The quotient by
// 5^power has 63 or 64 bits, and its last bit records whether anything was
// left over, which is all that rounding to 53 bits needs to know.
func divide(mantissa uint64, power int) float64 {
	divisor := powersOfFive[power]
	up, down := bits.LeadingZeros64(mantissa), bits.LeadingZeros64(divisor)
	mantissa <<= up
	quotient, remainder := bits.Div64(mantissa>>1, mantissa<<63, divisor<<down)
	if remainder != 0 {
		quotient |= 1
	}
	return float64(quotient) * math.Float64frombits(uint64(1023+down-up-63-power)<<52)
}

// parseLong converts a number of valid form whose digits or exponent are beyond the fast cases.
func parseLong(cell []byte, mark byte) (float64, bool) {
	pointed := make([]byte, 0, 32)
	for _, c := range cell {
		if c == mark {
			c = '.'
		}
		pointed = append(pointed, c)
	}
	value, err := strconv.ParseFloat(string(pointed), 64)
	return value, err == nil
}
