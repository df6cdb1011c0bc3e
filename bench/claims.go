package main

import (
	"fmt"
	"strings"
)

func init() {
	register(Case{Name: "qkz", Summary: "all Ψ_π at a rational point against the residue sum", Run: func(b *Bench) ([]Row, error) {
		n := b.Size(8, 5)
		z := "[" + strings.Join(strings.Fields("1 3 5 7 11 13 17 19 23 29 31 37 41 43 47 53")[:2*n], ",") + "]"
		row := Row{Work: fmt.Sprintf("`qkz n=%d q=2`, z = 1, 3, 5, 7, 11, …", n), PeerWork: "PARI/GP"}
		var err error
		if row.Ours, err = b.Report("run", "qkz", "q=2", "z="+z, "--format", "csv"); err != nil {
			return nil, err
		}
		if row.Peer, err = b.GP("claims.gp", "components(2, "+z+")"); err != nil {
			return nil, err
		}
		return []Row{row}, Agree(row.Ours, row.Peer)
	}})
	register(Case{Name: "claims", Summary: "the default ledger, and the main result at its limit", Run: func(b *Bench) ([]Row, error) {
		var rows []Row
		for _, settings := range []string{"claims", fmt.Sprintf("claims ids=4.3 n=1..%d", b.Size(14, 10))} {
			ours, err := b.Report(strings.Fields("run " + settings + " --format csv")...)
			if err != nil {
				return nil, err
			}
			rows = append(rows, Row{Work: "`" + settings + "`", Ours: ours})
		}
		return rows, nil
	}})
}
