package main

import (
	"fmt"
	"strings"
	"time"
)

func init() {
	register(Case{Name: "components", Summary: "all Ψ_π(τ) against (3.18) and appendix A", Run: func(b *Bench) ([]Row, error) {
		small := b.Size(7, 5)
		same, err := componentsAgainstGP(b, "polynomialTable", small)
		if err != nil {
			return nil, err
		}
		reach, err := componentsSelected(b, b.Size(14, 9))
		reach.PeerWork, reach.Peer = fmt.Sprintf("PARI/GP, n = %d", small), same.Peer
		reach.Target = Target{Ratio: 1, Wall: 7 * time.Second, Memory: 3 << 30}
		return []Row{same, reach}, err
	}})
	register(Case{Name: "ground-state", Summary: "the components at τ = 1 against the Hamiltonian's kernel", Run: func(b *Bench) ([]Row, error) {
		small := b.Size(11, 7)
		same, err := componentsAgainstGP(b, "groundStateTable", small, "tau=1")
		if err != nil {
			return nil, err
		}
		reach, err := componentsSelected(b, b.Size(15, 10), "tau=1")
		reach.PeerWork, reach.Peer, reach.Target = fmt.Sprintf("PARI/GP, n = %d", small), same.Peer, Target{Ratio: 1}
		return []Row{same, reach}, err
	}})
	register(Case{Name: "ground-state-record", Summary: "the components at τ = 1 for n = 17 and 18", Record: true, Run: func(b *Bench) ([]Row, error) {
		var rows []Row
		for i, memory := range []int64{4 << 30, 12 << 30} {
			row, err := componentsSelected(b, b.Size(17, 11)+i, "tau=1")
			if err != nil {
				return nil, err
			}
			row.Target.Memory = memory
			rows = append(rows, row)
		}
		return rows, nil
	}})
	register(Case{Name: "components-record", Summary: "sums and a chosen Ψ_π(τ) at n = 16, in pieces", Record: true, Run: func(b *Bench) ([]Row, error) {
		row, err := componentsSelected(b, b.Size(16, 10))
		return []Row{row}, err
	}})
}

func componentsRow(b *Bench, work string, settings ...string) (Row, error) {
	ours, err := b.Report(append([]string{"run", "components", "--format", "csv"}, settings...)...)
	return Row{Work: work, Ours: ours}, err
}

func componentsWork(n int, settings []string) string {
	return "`" + strings.TrimSpace(fmt.Sprintf("components n=%d %s", n, strings.Join(settings, " "))) + "`"
}

// componentsSelected computes and certifies all components, and prints one.
func componentsSelected(b *Bench, n int, settings ...string) (Row, error) {
	return componentsRow(b, componentsWork(n, settings)+", one row kept", append(settings, fmt.Sprint("n=", n), "patterns="+strings.Repeat("()", n))...)
}

func componentsAgainstGP(b *Bench, function string, n int, settings ...string) (Row, error) {
	row, err := componentsRow(b, componentsWork(n, settings), append(settings, fmt.Sprint("n=", n))...)
	if err != nil {
		return row, err
	}
	row.PeerWork = "PARI/GP"
	if row.Peer, err = b.GP("components.gp", fmt.Sprintf("%s(%d)", function, n)); err != nil {
		return row, err
	}
	return row, Agree(row.Ours, row.Peer)
}
