package study

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pisashop/pisashop/internal/paramfile"
	"github.com/pisashop/pisashop/internal/textfile"
	"github.com/pisashop/pisashop/pisa"
)

// A setting is a line of a parameter file, with the place where the user wrote it.
type setting struct{ line, place string }

type settings []setting

func keyOf(line string) string {
	key, _, _ := strings.Cut(line, " ")
	return key
}

// with replaces the lines that have the same keys, and adds the rest: the original modules need their order kept.
func (s settings) with(changes settings) settings {
	merged := slices.Clone(s)
	for _, change := range changes {
		if at := merged.index(keyOf(change.line)); at >= 0 {
			merged[at] = change
		} else {
			merged = append(merged, change)
		}
	}
	return merged
}

func (s settings) index(key string) int {
	return slices.IndexFunc(s, func(e setting) bool { return keyOf(e.line) == key })
}

// stored gives the lines for the plan, in a form that changes only if their meaning does. Every run sets the seed.
func (s settings) stored(ours bool) []string {
	var lines []string
	for _, e := range s {
		if keyOf(e.line) != "seed" {
			lines = append(lines, e.line)
		} else if !ours {
			lines = append(lines, "seed 0")
		}
	}
	if ours {
		slices.Sort(lines)
	}
	return lines
}

func unplaced(lines []string) settings {
	s := make(settings, len(lines))
	for i, line := range lines {
		s[i].line = line
	}
	return s
}

func (s settings) text() string {
	var b strings.Builder
	for _, e := range s {
		b.WriteString(e.line + "\n")
	}
	return b.String()
}

// readSettings drops blank lines, and comments too if the file is for one of our modules.
func readSettings(path string, ours bool) (settings, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	var s settings
	add := func(number int, line string) {
		if fields := strings.Fields(line); len(fields) > 0 {
			s = append(s, setting{strings.Join(fields, " "), fmt.Sprintf("%s:%d", path, number)})
		}
	}
	if !ours {
		for i, line := range strings.Split(text, "\n") {
			add(i+1, line)
		}
		return s, nil
	}
	entries, err := paramfile.Parse(path, text)
	for _, e := range entries {
		add(e.Line, paramfile.Line(e.Key, e.Value))
	}
	return s, err
}

// settings reads a table of parameter-file keys.
func (v *value) settings() settings {
	var s settings
	for _, e := range v.table() {
		switch key := e.name(); {
		case key == "" || key[0] == '#' || strings.ContainsFunc(key, unicode.IsSpace):
			e.reject("a parameter's name is one word")
		case e.text == "" || e.text[0] == '#':
			e.expected("a number or text")
		default:
			s = append(s, setting{key + " " + strings.Join(strings.Fields(e.text), " "), e.place()})
		}
	}
	return s
}

const generatedFile = "parameters"

var generatedPlace = regexp.MustCompile(`^` + generatedFile + `(?::(\d+))?: `)

// check hands the settings to one of our modules. Its complaint is pointed at the line that the user wrote, or else
// at fallback.
func (s settings) check(fallback string, build func(*pisa.Params) error) error {
	params, err := pisa.ParseParams(generatedFile, s.text())
	if err == nil {
		err = build(params)
	}
	if err == nil {
		return nil
	}
	place, cause := fallback, err.Error()
	if match := generatedPlace.FindStringSubmatch(cause); match != nil {
		cause = cause[len(match[0]):]
		if line, _ := strconv.Atoi(match[1]); line >= 1 && line <= len(s) {
			place = s[line-1].place
		}
	}
	return errors.New(place + ": " + cause)
}
