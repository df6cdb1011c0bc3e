package main

import "fmt"

func init() {
	register(Case{Name: "asm", Summary: "ASMs with all three refinements against a row transfer matrix", Run: func(b *Bench) ([]Row, error) {
		n := b.Size(14, 9)
		automatic, transfer, err := asmByBothMethods(b, n)
		if err != nil {
			return nil, err
		}
		var rows []Row
		for _, peer := range []struct{ work, function string }{
			{"PARI/GP, transfer matrix on polynomials", "withPolynomials"},
			{"PARI/GP, transfer matrix on packed integers", "withPackedIntegers"},
		} {
			run, err := b.GP("asm.gp", fmt.Sprintf("%s(%d)", peer.function, n))
			if err == nil {
				err = Agree(automatic.Ours, run)
			}
			if err != nil {
				return nil, err
			}
			automatic.PeerWork, automatic.Peer, automatic.Target = peer.work, run, Target{Ratio: 20}
			transfer.PeerWork, transfer.Peer = peer.work, run
			rows = append(rows, automatic, transfer)
		}
		automatic, transfer, err = asmByBothMethods(b, b.Size(18, 12))
		return append(rows, automatic, transfer), err
	}})
	register(Case{Name: "asm-record", Summary: "ASMs with all three refinements at n = 50, and FPLs at n = 13", Record: true, Run: func(b *Bench) ([]Row, error) {
		matrices, err := asmRefined(b, b.Size(50, 20), "auto")
		if err != nil {
			return nil, err
		}
		size := fmt.Sprint("n=", b.Size(13, 9))
		loops, err := b.Report("run", "fpl", size, "--format", "csv")
		return []Row{matrices, {Work: "`fpl " + size + "`", Ours: loops}}, err
	}})
}

func asmRefined(b *Bench, n int, method string) (Row, error) {
	ours, err := b.Report("run", "asm", fmt.Sprint("n=", n), "refine=top,bottom,minus-ones", "method="+method, "--table", "coefficients", "--format", "csv")
	return Row{Work: fmt.Sprintf("`asm n=%d method=%s`, three refinements", n, method), Ours: ours}, err
}

// asmByBothMethods runs auto, which takes the determinant, and the transfer
// matrix, and checks that they agree.
func asmByBothMethods(b *Bench, n int) (automatic, transfer Row, err error) {
	if automatic, err = asmRefined(b, n, "auto"); err == nil {
		transfer, err = asmRefined(b, n, "transfer")
	}
	if err == nil {
		err = Agree(automatic.Ours, transfer.Ours)
	}
	return automatic, transfer, err
}
