package label

import (
	"strings"
	"unicode"
)

// A class decides the space around a symbol, as in TeX.
type class int

const (
	ordinary class = iota
	operator
	binary
	relation
	opening
	closing
	punctuation
)

func classOf(r rune) class {
	for c, members := range [...]string{
		operator: "∑∏∫", binary: "+−±∓×⋅∗∘∪∩⊗⊕", relation: "=<>:≤≥≠≈∼≃≡∝→←↦∈⊂≪≫∣",
		opening: "([{⟨⌊⌈", closing: ")]}⟩⌋⌉!", punctuation: ",;",
	} {
		if strings.ContainsRune(members, r) {
			return class(c)
		}
	}
	return ordinary
}

// symbols holds the commands that stand for one character, as name and character.
const symbols = ` alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ` +
	` iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ` +
	` upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω` +
	` Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω` +
	` pm ± mp ∓ times × cdot ⋅ ast ∗ circ ∘ cup ∪ cap ∩ otimes ⊗ oplus ⊕` +
	` le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ∼ simeq ≃ equiv ≡ propto ∝ ll ≪ gg ≫` +
	` to → rightarrow → leftarrow ← mapsto ↦ in ∈ subset ⊂ mid ∣` +
	` langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ vert | lvert | rvert | | ‖` +
	` sum ∑ prod ∏ int ∫ infty ∞ partial ∂ nabla ∇ ell ℓ hbar ℏ emptyset ∅ dagger †` +
	` ldots … dots … cdots ⋯ Re ℜ Im ℑ { { } } % % $ $ # # & & _ _ `

// functions holds the commands that stand for their own name, upright.
const functions = " arg cos cosh cot deg det dim exp gcd inf lim ln log max min sin sinh sup tan tanh "

func symbol(name string) (rune, bool) {
	isName := true
	found := false
	for field := range strings.FieldsSeq(symbols) {
		if found {
			return []rune(field)[0], true
		}
		found, isName = isName && field == name, !isName
	}
	return 0, false
}

// An alphabet maps a typed letter to Unicode's mathematical letters.
type alphabet func(rune) rune

func upright(r rune) rune { return r }

func italic(r rune) rune {
	if 'α' <= r && r <= 'ω' {
		return r - 'α' + '𝛼'
	}
	return latin(r, '𝐴', "hℎϵ𝜖ϑ𝜗ϕ𝜙ϱ𝜚ϖ𝜛∂𝜕")
}

func bold(r rune) rune {
	if '0' <= r && r <= '9' {
		return r - '0' + '𝟎'
	}
	return latin(r, '𝐀', "")
}

func blackboard(r rune) rune { return latin(r, '𝔸', "CℂHℍNℕPℙQℚRℝZℤ") }

func calligraphic(r rune) rune {
	if !unicode.IsUpper(r) {
		return italic(r)
	}
	return latin(r, '𝒜', "BℬEℰFℱHℋIℐLℒMℳRℛ")
}

// latin maps A to Z and a to z into the block that starts at first, but for
// the pairs of letter and image that Unicode keeps elsewhere.
func latin(r, first rune, exceptions string) rune {
	for pairs := []rune(exceptions); len(pairs) > 0; pairs = pairs[2:] {
		if pairs[0] == r {
			return pairs[1]
		}
	}
	switch {
	case 'A' <= r && r <= 'Z':
		return first + r - 'A'
	case 'a' <= r && r <= 'z':
		return first + 26 + r - 'a'
	}
	return r
}
