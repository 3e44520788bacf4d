package inventory

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A date is written year first, day first or month first.
const (
	yearFirst = iota
	dayFirst
	monthFirst
	dateOrders
)

// dateReadings holds the date that a text gives in each order, or the zero time, and what follows the date.
type dateReadings struct {
	dates [dateOrders]time.Time
	rest  string
}

const monthPattern = `(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`

var (
	partedDate = regexp.MustCompile(`(?:^|\D)(\d{1,4})([-_./ ])(\d{1,2})([-_./ ])(\d{1,4})(\D.*|$)`)
	packedDate = regexp.MustCompile(`(?:^|\D)(\d{8}|\d{6})(\D.*|$)`)
	wordedDate = regexp.MustCompile(`(?:^|\D)(\d{1,4})(?:st|nd|rd|th)?[-_./ ]*(` + monthPattern + `)[a-z]*[-_./, ]*(\d{1,4})(\D.*|$)`)
	monthLed   = regexp.MustCompile(`(?:^|[^a-z])(` + monthPattern + `)[a-z]*[-_./ ]*(\d{1,2})(?:st|nd|rd|th)?[-_./, ]+(\d{2,4})(\D.*|$)`)
	months     = strings.Split(strings.Trim(monthPattern, "(?:)"), "|")
)

// readDate finds a date within a name.
func readDate(name string) (r dateReadings) {
	name = strings.ToLower(name)
	month := func(word string) string { return strconv.Itoa(slices.Index(months, word) + 1) }
	whicheverOrder := func(date time.Time) [dateOrders]time.Time { return [dateOrders]time.Time{date, date, date} }
	if m := wordedDate.FindStringSubmatch(name); m != nil {
		if len(m[1]) == 4 {
			m[1], m[3] = m[3], m[1]
		}
		return dateReadings{whicheverOrder(dateOf(m[3], month(m[2]), m[1])), m[4]}
	}
	if m := monthLed.FindStringSubmatch(name); m != nil {
		return dateReadings{whicheverOrder(dateOf(m[3], month(m[1]), m[2])), m[4]}
	}
	if m := partedDate.FindStringSubmatch(name); m != nil && m[2] == m[4] {
		a, b, c := m[1], m[3], m[5]
		if len(a) == 4 {
			return dateReadings{whicheverOrder(dateOf(a, b, c)), m[6]}
		}
		return dateReadings{[dateOrders]time.Time{dateOf(a, b, c), dateOf(c, b, a), dateOf(c, a, b)}, m[6]}
	}
	if m := packedDate.FindStringSubmatch(name); m != nil {
		d, year := m[1], len(m[1])-4
		r = dateReadings{[dateOrders]time.Time{dateOf(d[:year], d[year:year+2], d[year+2:]), dateOf(d[4:], d[2:4], d[:2]), dateOf(d[4:], d[:2], d[2:4])}, m[2]}
		if year == 4 && !r.dates[yearFirst].IsZero() {
			r.dates = whicheverOrder(r.dates[yearFirst])
		}
	}
	return r
}

// dateOf returns the zero time for a day that does not exist, or is too far from now to be meant.
func dateOf(year, month, day string) time.Time {
	layout := "2006 1 2"
	if len(year) == 2 {
		layout = "06 1 2"
	}
	date, err := time.Parse(layout, year+" "+month+" "+day)
	if err != nil || date.Year() < 1950 || date.Year() > 2099 {
		return time.Time{}
	}
	return date
}

// readDates reads names that are all dates, and returns the orders in which every one of them is.
func readDates(names []string) (readings map[string]dateReadings, orders []int) {
	readings, orders = map[string]dateReadings{}, []int{yearFirst, dayFirst, monthFirst}
	for _, name := range names {
		if _, seen := readings[name]; seen {
			continue
		}
		r := readDate(name)
		if r.isDate() {
			orders = slices.DeleteFunc(orders, func(order int) bool { return r.dates[order].IsZero() })
		}
		readings[name] = r
	}
	return readings, orders
}

func (r dateReadings) isDate() bool { return r.dates != [dateOrders]time.Time{} }
