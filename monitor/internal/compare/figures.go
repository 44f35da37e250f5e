package compare

import (
	"maps"
	"slices"

	"github.com/pisashop/pisashop/monitor/assess"
	"github.com/pisashop/pisashop/monitor/internal/figure"
)

// A picture is a figure with what the report says under it.
type picture struct {
	kind    string // the start of its file name
	caption string
	figure.Figure
}

// An artist draws one instance.
type artist struct {
	*analysis
	series []int // by contender, so that a selector looks the same in every figure
}

func (a artist) pictures() []picture {
	if len(a.front) == 0 {
		return nil
	}
	pictures := []picture{a.fronts(), a.boxes()}
	if len(a.objectives) == 2 {
		pictures = append(pictures, a.attainment())
	}
	if curves := a.convergence(); len(curves.Panels) > 0 {
		pictures = append(pictures, curves)
	}
	return pictures
}

// grid arranges panels that are alike.
func grid(title string, panels []figure.Panel) figure.Figure {
	f := figure.Figure{Title: title, Panels: panels, Columns: 3, PanelHeight: 140}
	switch len(panels) {
	case 1:
		f.Columns, f.PanelHeight = 1, 270
	case 2, 3, 4:
		f.Columns, f.PanelHeight = 2, 175
	}
	return f
}

const boxKey = "A box spans the quartiles, its bar is the median and its whiskers reach the extremes; a dot is a run. Lower is better."

// bestValues stands in for the fronts of a single objective.
func (a artist) bestValues() picture {
	values := make([][]float64, len(a.contenders))
	for i, c := range a.contenders {
		for _, run := range c.Runs {
			values[i] = append(values[i], nondominated(run.Front)[0][0])
		}
	}
	return picture{
		kind: "fronts", caption: "With one objective, a run's front is its best value. " + boxKey,
		Figure: a.boxFigure(": best value of each run", a.boxPanel(a.objectives[0], values)),
	}
}

func (a artist) boxes() picture {
	var panels []figure.Panel
	for k, m := range a.measures {
		if m.failure == "" {
			panels = append(panels, a.boxPanel(indicatorHeads[k], m.values))
		}
	}
	return picture{kind: "boxplots", caption: boxKey, Figure: a.boxFigure(": indicators (lower is better)", panels...)}
}

func (a artist) boxFigure(title string, panels ...figure.Panel) figure.Figure {
	for _, panel := range panels[1:] {
		clear(panel.Y.Names)
	}
	return figure.Figure{Title: a.name + title, Panels: panels, Columns: len(panels), PanelHeight: 40 + 24*float64(len(a.contenders))}
}

func (a artist) boxPanel(label string, values [][]float64) figure.Panel {
	panel := figure.Panel{X: figure.Axis{Label: label}}
	for i, c := range a.contenders {
		panel.Y.Names = append(panel.Y.Names, c.label())
		if len(values[i]) == 0 {
			continue
		}
		box, dots := figure.Layer{Kind: figure.Box, Series: a.series[i]}, figure.Layer{Kind: figure.Dots, Series: a.series[i]}
		for quarter := range 5 {
			box.Points = append(box.Points, []float64{quantile(values[i], float64(quarter)/4), float64(i)})
		}
		for n, value := range slices.Sorted(slices.Values(values[i])) {
			// Neighbours go to different heights, so that equal values stay visible.
			dots.Points = append(dots.Points, []float64{value, float64(i) + 0.09*float64((2*n+2)%5-2)})
		}
		panel.Layers = append(panel.Layers, box, dots)
	}
	return panel
}

// surfaces returns what the best run, half of the runs and every run attained, or nothing without runs.
func (c contender) surfaces() (best, middle, worst [][]float64) {
	if len(c.Runs) == 0 {
		return nil, nil, nil
	}
	var runs [][][]float64
	for _, run := range c.Runs {
		runs = append(runs, run.Front)
	}
	all := assess.Attainment(runs)
	return all[0], all[(len(all)-1)/2], all[len(all)-1]
}

func (a artist) attainment() picture {
	var panels []figure.Panel
	for i, c := range a.contenders {
		best, middle, worst := c.surfaces()
		panels = append(panels, a.projections(c.label(), func(_, _ int) []figure.Layer {
			return []figure.Layer{
				{Kind: figure.Band, Series: a.series[i], Points: best, Others: worst},
				{Kind: figure.Solid, Series: a.series[i], Points: middle},
				{Kind: figure.ThinSteps, Series: figure.Reference, Name: approximateFront, Points: a.front},
				// These two only explain, in the legend, what each panel shows in its own colour.
				{Kind: figure.Solid, Series: figure.Reference, Name: "attained by half of the runs"},
				{Kind: figure.Band, Series: figure.Reference, Name: "by some runs but not all"},
			}
		})...)
	}
	return picture{
		kind: "attainment", Figure: grid(a.name+": attainment surfaces", shareAxes(panels)),
		caption: "The band runs from what at least one run reached to what every run reached, and the line is what half of them reached. " +
			"Lower left is better, and a narrow band means that runs agree.",
	}
}

func (a artist) convergence() picture {
	var panels []figure.Panel
	for _, k := range []int{epsilon, hypervolume} {
		m := &a.measures[k]
		if m.failure != "" {
			continue
		}
		panel := figure.Panel{X: figure.Axis{Label: "generation"}, Y: figure.Axis{Label: indicatorHeads[k], Include: []float64{0}}}
		for i, c := range a.contenders {
			if curve := c.curve(m); len(curve.Points) > 1 {
				curve.Series = a.series[i]
				panel.Layers = append(panel.Layers, curve)
			}
		}
		if len(panel.Layers) > 0 {
			panels = append(panels, panel)
		}
	}
	return picture{
		kind: "convergence", Figure: figure.Figure{Title: a.name + ": convergence (lower is better)", Panels: panels, Columns: len(panels), PanelHeight: 190},
		caption: "The median of the runs, with bars between the quartiles, on the scale of the final fronts. A run that has ended keeps its last value. " +
			"The hypervolume difference is flat while a front lies beyond the reference point.",
	}
}

// mostSteps bounds the points of a curve, and so the indicator values that it costs.
const mostSteps = 60

// curve follows the runs that have a history, from the first generation that all of them recorded.
func (c contender) curve(m *measure) figure.Layer {
	var histories [][]Snapshot
	recorded, start := map[int]bool{}, 0
	for _, run := range c.Runs {
		history := slices.DeleteFunc(slices.Clone(run.History), func(s Snapshot) bool { return len(s.Front) == 0 })
		if len(history) > 0 {
			histories, start = append(histories, history), max(start, history[0].Generation)
		}
		for _, s := range history {
			recorded[s.Generation] = true
		}
	}
	generations := slices.DeleteFunc(slices.Sorted(maps.Keys(recorded)), func(g int) bool { return g < start })
	curve, shown := figure.Layer{Kind: figure.Curve, Name: c.label()}, min(len(generations), mostSteps)
	values, next := make([]float64, len(histories)), make([]int, len(histories))
	for step := range shown {
		generation := generations[step*(len(generations)-1)/max(1, shown-1)]
		for n, history := range histories {
			before := next[n]
			for next[n] < len(history) && history[next[n]].Generation <= generation {
				next[n]++
			}
			if next[n] > before {
				values[n] = m.value(history[next[n]-1].Front)
			}
		}
		curve.Points = append(curve.Points, []float64{float64(generation), median(values)})
		curve.Others = append(curve.Others, []float64{quantile(values, 0.25), quantile(values, 0.75)})
	}
	return curve
}

// contrast shows a side experiment. In two objectives, that is each variant's front and what half of its runs attained.
func (a artist) contrast() []picture {
	if len(a.front) == 0 {
		return nil
	}
	p := a.fronts()
	if len(a.objectives) == 2 {
		var layers []figure.Layer
		for i, c := range a.contenders {
			_, middle, _ := c.surfaces()
			layers = append(layers,
				figure.Layer{Kind: figure.Marks, Series: a.series[i], Name: c.label(), Points: c.front},
				figure.Layer{Kind: figure.Steps, Series: a.series[i], Name: "its median surface", Points: middle})
		}
		p.Figure = grid("", a.projections("", func(_, _ int) []figure.Layer { return layers }))
		p.caption = "The marks are the non-dominated union of a variant's runs, and its line is what half of the runs reached. Lower left is better."
	}
	p.kind, p.Title = "contrast", a.name
	return []picture{p}
}
