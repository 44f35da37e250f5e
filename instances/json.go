package instances

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf16"
)

// WriteJSON writes the instance in pisashop's own versioned layout, which Open reads back unchanged.
func (in *Instance) WriteJSON(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "{\n  \"pisashop_instance\": 1,\n  \"name\": %s,\n", quote(in.Name))
	fmt.Fprintf(out, "  \"time_scale\": %d,\n  \"weight_scale\": %d,\n", in.TimeScale, in.WeightScale)
	fmt.Fprintf(out, "  \"machines\": %s,\n  \"jobs\": [", quoteAll(in.Machines))
	for j := range in.Jobs {
		job := &in.Jobs[j]
		fmt.Fprintf(out, "%s\n    {\"name\": %s, \"release\": %d", comma(j), quote(job.Name), job.Release)
		if job.HasDue {
			fmt.Fprintf(out, ", \"due\": %d", job.Due)
		}
		fmt.Fprintf(out, ", \"weight\": %d", job.Weight)
		if job.Steps != nil {
			fmt.Fprintf(out, ", \"steps\": %s", quoteAll(job.Steps))
		}
		fmt.Fprint(out, ", \"operations\": [")
		for k, op := range job.Operations {
			fmt.Fprintf(out, "%s[%d,%d]", comma(k), op.Machine, op.Duration)
		}
		fmt.Fprint(out, "]}")
	}
	fmt.Fprint(out, "\n  ]\n}\n")
	return out.Flush()
}

func comma(index int) string {
	if index == 0 {
		return ""
	}
	return ","
}

// quote escapes all that is invisible, since reading a file tidies such characters away.
func quote(s string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b.WriteByte('\\')
			b.WriteRune(r)
		case unicode.IsPrint(r):
			b.WriteRune(r)
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				fmt.Fprintf(&b, `\u%04x`, unit)
			}
		}
	}
	b.WriteByte('"')
	return b.String()
}

func quoteAll(labels []string) string {
	quoted := make([]string, len(labels))
	for i, label := range labels {
		quoted[i] = quote(label)
	}
	return "[" + strings.Join(quoted, ",") + "]"
}
