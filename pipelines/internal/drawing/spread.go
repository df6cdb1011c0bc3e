package drawing

import (
	"context"
	"math/big"
	"slices"

	"qkzreport/figures"
	"qkzreport/pipelines/internal/param"
	"qkzreport/pipelines/internal/result"
)

func spreadKind() *Kind {
	return &Kind{
		Name:    "spread",
		Summary: "The values of a column from smallest to largest, against their rank as a share of all.",
		Params:  seriesDecls(slices.Concat([]param.Decl{yColumns, xAxis.label}, yAxis.decls(), []param.Decl{marks})...),
		check:   checkAxes,
		draw: func(ctx context.Context, a param.Args, table result.Table) (Picture, error) {
			p := emptyPlot(a)
			p.X = xAxis.axis(a, "rank, as a share of all")
			unranked := func(record) (*big.Rat, error) { return nil, nil }
			var err error
			if p.Series, err = readSeries(ctx, &source{table: table, args: a}, unranked, along(p.Y), false); err != nil {
				return Picture{}, err
			}
			for _, series := range p.Series {
				slices.SortFunc(series.Points, func(p, q figures.Point) int { return ascending(p.Y, q.Y) })
				for i := range series.Points {
					series.Points[i].X = big.NewRat(int64(i+1), int64(len(series.Points)))
				}
			}
			joinUp(p.Series, a)
			return p.Draw(ctx)
		},
	}
}
