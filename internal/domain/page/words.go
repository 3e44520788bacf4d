package page

import (
	"strconv"
	"strings"
)

// Whole formats a whole number with its thousands set apart, as in "6,750".
func Whole(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count gives a number of things with a regular plural, as in "1 log" and "6,750 trials".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Whole(n) + " " + noun + "s"
}

// Spelt writes a count of up to twelve as a word.
func Spelt(n int) string {
	if words := strings.Fields("no one two three four five six seven eight nine ten eleven twelve"); n >= 0 && n < len(words) {
		return words[n]
	}
	return Whole(n)
}

// List joins words as in "MF, MB and SR".
func List(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// ModelName gives a model's name as it is written in prose and legends: "mb+sr" is "MB+SR".
func ModelName(model string) string {
	for part := range strings.SplitSeq(model, "+") {
		if len(part) > 3 {
			return model
		}
	}
	return strings.ToUpper(model)
}
