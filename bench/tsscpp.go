package main

import "fmt"

func init() {
	register(Case{Name: "tsscpp", Summary: "N₁₀ in τ against a fraction-free Pfaffian", Run: func(b *Bench) ([]Row, error) {
		n, further := b.Size(50, 16), b.Size(100, 30)
		row, err := tsscppAgainstGP(b, "tau", "tauTable", n)
		if err != nil {
			return nil, err
		}
		reach, err := tsscppAlone(b, "tau", further)
		if err != nil {
			return nil, err
		}
		reach.PeerWork, reach.Peer, reach.Target = fmt.Sprintf("PARI/GP, n = %d", n), row.Peer, Target{Ratio: 1}
		return []Row{row, reach}, nil
	}})
	register(Case{Name: "tsscpp-t-tau", Summary: "N′₁₀ in t and τ against a fraction-free Pfaffian", Run: func(b *Bench) ([]Row, error) {
		row, err := tsscppAgainstGP(b, "t-tau", "tTauTable", b.Size(28, 11))
		if err != nil {
			return nil, err
		}
		reach, err := tsscppAlone(b, "t-tau", b.Size(48, 20))
		if err != nil {
			return nil, err
		}
		return []Row{row, reach}, nil
	}})
	register(Case{Name: "tsscpp-record", Summary: "N₁₀ in τ at n = 200", Record: true, Run: func(b *Bench) ([]Row, error) {
		row, err := tsscppAlone(b, "tau", b.Size(200, 40))
		if err != nil {
			return nil, err
		}
		return []Row{row}, nil
	}})
}

func tsscppAlone(b *Bench, weights string, n int) (Row, error) {
	ours, err := b.Report("run", "tsscpp", fmt.Sprint("n=", n), "weights="+weights, "--table", "coefficients", "--format", "csv")
	return Row{Work: fmt.Sprintf("`tsscpp n=%d weights=%s`", n, weights), Ours: ours}, err
}

func tsscppAgainstGP(b *Bench, weights, function string, n int) (Row, error) {
	row, err := tsscppAlone(b, weights, n)
	if err != nil {
		return row, err
	}
	row.PeerWork, row.Target = "PARI/GP", Target{Ratio: 100}
	if row.Peer, err = b.GP("tsscpp.gp", fmt.Sprintf("%s(%d)", function, n)); err != nil {
		return row, err
	}
	return row, Agree(row.Ours, row.Peer)
}
