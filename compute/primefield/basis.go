package primefield

// The Chinese remainder theorem: with M = ∏ p_i and M_i = M/p_i, the integer
// with residues r_i is Σ (r_i/M_i mod p_i)·M_i modulo M.

import "math/big"

// A Basis recovers integers from their residues in distinct fields. It is
// safe for concurrent use.
type Basis struct {
	fields   []Field
	inverses []uint64 // 1/M_i modulo p_i
	tree     *products
}

// products is a binary tree over a run of primes. A leaf has up to leafSize.
type products struct {
	product     *big.Int
	left, right *products
	size        int
	cofactors   []*big.Int // of a leaf: product/p_i
}

const leafSize = 32

// NewBasis returns the basis of one or more distinct fields.
func NewBasis(fields []Field) *Basis {
	b := &Basis{fields, make([]uint64, len(fields)), newProducts(fields)}
	b.invert(b.tree, 0, big.NewInt(1))
	return b
}

func newProducts(fields []Field) *products {
	node := &products{product: big.NewInt(1), size: len(fields)}
	if len(fields) > leafSize {
		node.left, node.right = newProducts(fields[:len(fields)/2]), newProducts(fields[len(fields)/2:])
		node.product.Mul(node.left.product, node.right.product)
		return node
	}
	var p big.Int
	for _, f := range fields {
		node.product.Mul(node.product, p.SetUint64(f.p))
	}
	for _, f := range fields {
		node.cofactors = append(node.cofactors, new(big.Int).Quo(node.product, p.SetUint64(f.p)))
	}
	return node
}

// invert fills the inverses under a node, given the product of all other primes.
func (b *Basis) invert(node *products, first int, others *big.Int) {
	others = new(big.Int).Mod(others, node.product)
	if node.left != nil {
		b.invert(node.left, first, new(big.Int).Mul(others, node.right.product))
		b.invert(node.right, first+node.left.size, others.Mul(others, node.left.product))
	}
	for i, cofactor := range node.cofactors {
		f := b.fields[first+i]
		b.inverses[first+i] = f.Inverse(f.Mul(f.Residue(others), f.Residue(cofactor)))
	}
}

// Lift returns the count integers of least absolute value of which number k
// has residue(k, i) in field i.
func (b *Basis) Lift(count int, residue func(k, i int) uint64) []*big.Int {
	var word, term big.Int
	var scratch [64]big.Int // two for each level of the tree
	var sum func(z *big.Int, node *products, k, first int, scratch []big.Int)
	sum = func(z *big.Int, node *products, k, first int, scratch []big.Int) {
		if node.left != nil {
			sum(&scratch[0], node.left, k, first, scratch[2:])
			sum(&scratch[1], node.right, k, first+node.left.size, scratch[2:])
			z.Mul(&scratch[0], node.right.product).Add(z, term.Mul(&scratch[1], node.left.product))
			return
		}
		z.SetUint64(0)
		for j, cofactor := range node.cofactors {
			i := first + j
			z.Add(z, term.Mul(cofactor, word.SetUint64(b.fields[i].Mul(residue(k, i), b.inverses[i]))))
		}
	}
	modulus := b.tree.product
	half := new(big.Int).Rsh(modulus, 1)
	var total, quotient, remainder big.Int
	integers := make([]*big.Int, count)
	for k := range integers {
		sum(&total, b.tree, k, 0, scratch[:])
		if quotient.QuoRem(&total, modulus, &remainder); remainder.Cmp(half) > 0 {
			remainder.Sub(&remainder, modulus)
		}
		integers[k] = new(big.Int).Set(&remainder)
	}
	return integers
}
