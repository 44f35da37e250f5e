package layout

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A role is what a column holds.
type role int

const (
	jobColumn role = iota
	machineColumn
	durationColumn
	stepColumn
	releaseColumn
	dueColumn
	weightColumn
	roles
)

func (c role) String() string {
	return [roles]string{"job", "machine", "duration", "step", "release date", "due date", "weight"}[c]
}

// columnNames lists each role's names in tiers. Of two columns for one role the earlier tier wins.
var columnNames = [roles][]string{
	jobColumn:      {"job", "order workorder productionorder wo", "part product item lot batch"},
	machineColumn:  {"machine mach", "workcenter workcentre workstation station resource equipment"},
	durationColumn: {"duration dur processingtime processtime proctime ptime processing runtime operationtime optime machiningtime operationduration taskduration stepduration processingduration", "time pt hours minutes seconds days"},
	stepColumn:     {"step sequence seq position operationsequence opseq operationorder steporder", "operation op task stage"},
	releaseColumn:  {"release releasedate releasetime released", "arrival arrivaltime arrivaldate ready readytime readydate earlieststart"},
	dueColumn:      {"due duedate duetime dueby", "deadline deliverydate"},
	weightColumn:   {"weight tardinessweight", "priority importance"},
}

// units maps the spellings of time units to one each.
var units = map[string]string{
	"s": "s", "sec": "s", "secs": "s", "seconds": "s", "min": "min", "mins": "min", "minutes": "min",
	"h": "h", "hr": "h", "hrs": "h", "hours": "h", "d": "d", "days": "d", "weeks": "w",
}

// A heading is a column's name, understood.
type heading struct {
	text string
	key  string // lower-case letters and digits, without a unit or what is in brackets
	unit string
	role role
	tier int // -1 if it has no role
}

var (
	brackets = regexp.MustCompile(`[(\[].*[)\]]`)
	mass     = regexp.MustCompile(`(?i)[(\[](k?g|t|lbs?)[)\]]`) // "Weight (kg)" is a part's, not its lateness's
)

func words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func parseHeading(text string) heading {
	h := heading{text: text, tier: -1}
	if len(text) > 100 || text == "" || isNumber(text) {
		return h
	}
	text = norm.NFKC.String(text)
	for _, word := range words(text) {
		if unit, ok := units[word]; ok {
			h.unit = unit
		}
	}
	name := words(brackets.ReplaceAllString(text, " "))
	if n := len(name); n > 1 && units[name[n-1]] != "" {
		name = slices.DeleteFunc(name[:n-1], func(word string) bool { return word == "in" })
	}
	h.key = strings.Join(name, "")
	if h.key == "" || mass.MatchString(text) {
		return h
	}
	// "Job" is preferred to "Job ID", and that to "Job name".
	affixes := [][2]string{{"", ""}, {"", "id"}, {"", "no"}, {"", "nr"}, {"", "num"}, {"", "number"}, {"", "index"}, {"", "idx"}, {"", "code"}, {"", "name"}, {"", "s"}, {"job", ""}}
	for i, affix := range affixes {
		stem, hasPrefix := strings.CutPrefix(h.key, affix[0])
		stem, hasSuffix := strings.CutSuffix(stem, affix[1])
		if known, ok := knownNames[stem]; ok && hasPrefix && hasSuffix {
			h.role, h.tier = known.role, known.tier*len(affixes)+i
			break
		}
	}
	return h
}

var knownNames = func() map[string]heading {
	known := map[string]heading{}
	for c, tiers := range columnNames {
		for tier, names := range tiers {
			for name := range strings.FieldsSeq(names) {
				known[name] = heading{role: role(c), tier: tier}
			}
		}
	}
	return known
}()
